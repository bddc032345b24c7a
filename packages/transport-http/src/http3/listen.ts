import { createSecureContext } from "node:tls";
import { after } from "@shalejs/core/toolkit";
import {
  addressOf,
  cannotListen,
  type Deferred,
  deferred,
  displayUrl,
  FLUSH_MS,
  type Host,
  isLoopback,
  type Listener,
  serverTls,
} from "@shalejs/wire";
import { freePort, ipOf } from "./address.ts";
import { checkMainThread, withPrivateFiles } from "./credentials.ts";
import { HandleGuard } from "./handle-guard.ts";
import { EVENT, loadNative, type NativeEvent } from "./native.ts";
import { type Port, ServerConnection } from "./server-connection.ts";
import { Worker } from "./worker.ts";

/**
 * Serves a host at an `h3` URL, on a UDP port. It needs the package `@currentspace/http3`.
 *
 * @experimental
 */
export async function listenHttp3(host: Host, url: URL): Promise<Listener> {
  const { cert, key, requestCert } = serverTls(url, host.settings.tls);
  if (requestCert) {
    const advice = "Remove tls.ca and use auth, or serve https://.";
    throw new TypeError(`serve: h3:// cannot check client certificates. ${advice}`);
  }
  checkMainThread();
  const { NativeWorkerServer, runtimeTelemetry } = loadNative();
  const { keepAliveMs, maxCallsPerConnection } = host.settings;
  const options = {
    cert: Buffer.from(cert),
    key: Buffer.from(key),
    // Control requests need streams too, and the library gives used ones back only in batches.
    initialMaxStreamsBidi: Math.min(4 * maxCallsPerConnection + 100, 2 ** 31),
  };

  const connections = new Map<number, ServerConnection>();
  let emptied: Deferred | undefined;
  const onEvent = (event: NativeEvent) => {
    const { eventType, connHandle, meta } = event;
    if (eventType === EVENT.connection) {
      connections.set(connHandle, new ServerConnection(port, connHandle));
    } else if (eventType === EVENT.closed) {
      connections.get(connHandle)?.drop();
      connections.delete(connHandle);
      if (connections.size === 0) emptied?.resolve();
    } else if (eventType === EVENT.writeReady) {
      for (const connection of connections.values()) connection.handle(event);
    } else if (eventType === EVENT.error && meta?.errorCategory === "runtime") {
      host.report(new Error(`The socket of ${displayUrl(url)} failed: ${meta.errorReason}`));
    } else connections.get(connHandle)?.handle(event);
  };

  const start = async () => {
    // Node says what is wrong with a certificate or a key, and the library only that it failed.
    createSecureContext({ cert, key });
    const ip = await ipOf(url);
    const bound = await freePort(ip, addressOf(url).port);
    return withPrivateFiles(() => {
      const worker = new Worker(NativeWorkerServer, keepAliveMs, options, onEvent);
      try {
        worker.native.listen(bound, ip);
      } catch (cause) {
        worker.stop();
        throw cause;
      }
      return { worker, bound };
    });
  };
  const { worker, bound } = await start().catch((cause) =>
    Promise.reject(cannotListen(url, cause)),
  );
  const guard = new HandleGuard({
    opened: () => runtimeTelemetry().h3ServerSessionsOpened,
    batches: () => worker.batches,
  });
  const basePath = url.pathname.replace(/\/+$/, "");
  const site = { host, basePath, loopback: isLoopback(url.hostname) };
  const port: Port = { native: worker.native, guard, site, named: new Map() };

  let closing: Promise<void> | undefined;
  const close = async () => {
    // The library does not say when a reply has arrived. A client that hangs up has had its own.
    if (connections.size > 0) {
      emptied = deferred();
      await emptied.promise.then(after(FLUSH_MS, emptied.resolve));
    }
    for (const connection of connections.values()) connection.drop();
    await worker.stop();
  };
  return { url: displayUrl(url, bound), close: () => (closing ??= close()) };
}
