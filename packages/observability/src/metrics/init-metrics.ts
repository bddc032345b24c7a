import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { register } from "prom-client";
import { type AnyRegistry, registryRule } from "./instruments.ts";

export interface InitMetricsOptions {
  /** 0 picks a free port. Default: 9464. */
  port?: number;
  /** The address to listen on. Anyone who can reach it can read the metrics. Default: "127.0.0.1". */
  host?: string;
  /** The metrics to serve. Default: prom-client's global registry. */
  registry?: AnyRegistry;
}

/** A listening metrics server. It keeps the process alive until it is closed. */
export interface MetricsServer extends AsyncDisposable {
  /** What to scrape, such as `http://127.0.0.1:9464/metrics`. */
  readonly url: string;
  readonly port: number;
  close(): Promise<void>;
}

/** Serves the metrics at `/metrics`, for Prometheus to scrape. */
export async function initMetrics(options: InitMetricsOptions = {}): Promise<MetricsServer> {
  checkOptions("initMetrics", options, {
    port: {
      expected: "a whole number from 0 to 65535",
      test: (value) => rules.countOrZero.test(value) && (value as number) <= 65_535,
    },
    host: rules.text,
    registry: registryRule,
  });
  const { port: wanted = 9464, host = "127.0.0.1", registry = register } = options;
  const server = createServer((request, response) => answer(registry, request, response));
  try {
    await once(server.listen(wanted, host), "listening");
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const why =
      code === "EADDRINUSE" ? "it is in use. Choose another port, or 0 for any free one." : message;
    throw new Error(`initMetrics cannot listen on port ${wanted} of ${host}: ${why}`, { cause });
  }

  const { address, port } = server.address() as AddressInfo;
  const close = () =>
    new Promise<void>((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  return {
    url: `http://${isIPv6(address) ? `[${address}]` : address}:${port}/metrics`,
    port,
    close,
    [Symbol.asyncDispose]: close,
  };
}

async function answer(
  registry: AnyRegistry,
  { method, url = "" }: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const send = (status: number, body: string, headers?: Record<string, string>) =>
    void response.writeHead(status, { "content-type": "text/plain", ...headers }).end(body);

  if (url.split("?")[0] !== "/metrics") return send(404, "The metrics are at /metrics.\n");
  if (method !== "GET" && method !== "HEAD") return send(405, "Use GET.\n", { allow: "GET, HEAD" });
  try {
    send(200, await registry.metrics(), { "content-type": registry.contentType });
  } catch (error) {
    console.error("A metric threw while it was collected:", error);
    send(500, "A metric could not be collected. The process's standard error says why.\n");
  }
}
