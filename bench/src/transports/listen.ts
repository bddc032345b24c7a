import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import { LOOPBACK } from "./peer.ts";

/** Binds a free port on loopback, and gives the URL. */
export async function listen(server: Server, scheme = "http"): Promise<string> {
  // As long as Shale's, so that no peer has to connect again after waiting for its turn.
  Object.assign(server, { keepAliveTimeout: 65_000 });
  await once(server.listen(0, LOOPBACK), "listening");
  return `${scheme}://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
}
