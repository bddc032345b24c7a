import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import { LOOPBACK } from "./peer.ts";

/** Binds a free port on loopback, and gives the URL. */
export async function listen(server: Server, scheme = "http"): Promise<string> {
  await once(server.listen(0, LOOPBACK), "listening");
  return `${scheme}://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
}
