import { connect as connectTcp, isIP, type Socket } from "node:net";
import { connect as connectTls } from "node:tls";
import { after } from "@shalejs/core/toolkit";
import { addressOf, type ClientSettings, notOpened } from "@shalejs/wire";

/** Opens a socket for HTTP/2. Over TLS it also offers HTTP/1.1, and the server picks. */
export function dial(url: URL, settings: ClientSettings): { socket: Socket; ready: Promise<void> } {
  const { host, port } = addressOf(url);
  const secure = url.protocol === "https:";
  const servername = isIP(host) ? undefined : host;
  const socket: Socket = secure
    ? connectTls({ ...settings.tls, host, port, servername, ALPNProtocols: ["h2", "http/1.1"] })
    : connectTcp({ host, port });
  socket.setNoDelay(true);

  const { connectTimeoutMs } = settings;
  const stop = after(connectTimeoutMs, () => socket.destroy(notOpened(connectTimeoutMs)));
  const ready = new Promise<void>((resolve, reject) => {
    socket.once(secure ? "secureConnect" : "connect", resolve).on("error", reject);
    socket.once("close", () => reject(new Error("it closed while opening")));
  });
  return { socket, ready: ready.finally(stop) };
}
