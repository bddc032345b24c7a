import type { ClientSettings, Transport } from "@shalejs/wire";
import { transportOver } from "../client/transport.ts";
import { Http3Call } from "./client-call.ts";
import { ClientConnection } from "./client-connection.ts";
import { checkMainThread } from "./credentials.ts";
import { loadNative } from "./native.ts";

/**
 * The client for `h3` URLs. Pass it to `connect`. It needs the package `@currentspace/http3`.
 *
 * @experimental
 */
export function http3Transport(url: URL, settings: ClientSettings): Transport {
  if (settings.tls?.cert !== undefined) {
    const advice = "Remove tls.cert and tls.key and use a token, or call https://.";
    throw new TypeError(`remote: h3:// cannot show a client certificate. ${advice}`);
  }
  checkMainThread();
  const native = loadNative();
  const connections = new Set<ClientConnection>();
  let current: ClientConnection | undefined;
  const open = () => {
    const connection = new ClientConnection(native, url, settings, () => {
      connections.delete(connection);
    });
    connections.add(connection);
    return connection;
  };

  return transportOver(url, settings, {
    capacity: { calls: settings.maxCallsPerConnection, option: "maxCallsPerConnection" },
    post(request, response) {
      if (!current?.usable) current = open();
      return new Http3Call(current, request, response, settings.maxMessageBytes);
    },
    async close() {
      await Promise.all([...connections].map((connection) => connection.close()));
    },
  });
}
