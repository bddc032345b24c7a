import { createSocket } from "node:dgram";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { addressOf } from "@shalejs/wire";

/**
 * The IP address of a URL's host, with brackets if it is IPv6. A UDP port that no one listens on
 * gives no refusal to move on from, so both ends must pick the same one: IPv4, if the name has it.
 */
export async function ipOf(url: URL): Promise<string> {
  const { address, family } = await lookup(addressOf(url).host, { order: "ipv4first" });
  return family === 6 ? `[${address}]` : address;
}

/**
 * Checks that a port is free, or picks one for port 0. The library binds with SO_REUSEPORT, and so
 * would share a port with another server without a word.
 */
export async function freePort(ip: string, port: number): Promise<number> {
  const socket = createSocket(ip.startsWith("[") ? "udp6" : "udp4");
  const address = ip.replace(/^\[|\]$/g, "");
  try {
    await once(socket.bind({ address, port, exclusive: true }), "listening");
    return socket.address().port;
  } finally {
    await once(socket.close(), "close");
  }
}

/** The name that a certificate must bear. The library matches DNS names, and never IP addresses. */
export function serverNameOf(url: URL): string {
  const { host } = addressOf(url);
  return host === "127.0.0.1" || host === "::1" ? "localhost" : host;
}
