import { validateHeaderName, validateHeaderValue } from "node:http";
import type { SpanExporter } from "@opentelemetry/sdk-trace";
import { load } from "./load.ts";
import type { InitTracingOptions } from "./options.ts";

type Protocol = NonNullable<InitTracingOptions["protocol"]>;

const GRPC_PORT = "4317";
const TRACES_PATH = "/v1/traces";

/** Which exporter an endpoint asks for, and the URL as that exporter takes it. */
export function resolveEndpoint(
  endpoint: string,
  chosen: Protocol | undefined,
): { protocol: Protocol; url: string } {
  const url = URL.canParse(endpoint) ? new URL(endpoint) : undefined;
  if (!url?.hostname || !/^(http|grpc)s?:$/.test(url.protocol)) {
    throw new TypeError(
      "initTracing: otlpEndpoint must be an http, https, grpc or grpcs URL, " +
        "such as http://127.0.0.1:4318 or grpc://127.0.0.1:4317.",
    );
  }
  const grpcScheme = url.protocol.startsWith("grpc");
  const secure = url.protocol.endsWith("s:");
  const protocol = chosen ?? (grpcScheme || url.port === GRPC_PORT ? "grpc" : "http");

  if (protocol === "grpc") {
    const port = url.port || (secure ? "443" : grpcScheme ? GRPC_PORT : "80");
    return { protocol, url: `${secure ? "https" : "http"}://${url.hostname}:${port}` };
  }
  if (grpcScheme) {
    throw new TypeError('initTracing: protocol "http" needs an http or https otlpEndpoint.');
  }
  const path = url.pathname.replace(/\/$/, "");
  url.pathname = path.endsWith(TRACES_PATH) ? path : path + TRACES_PATH;
  return { protocol, url: url.href };
}

export function otlpExporter(
  endpoint: string,
  { protocol: chosen, headers = {} }: InitTracingOptions,
  timeoutMs: number,
): SpanExporter {
  const { protocol, url } = resolveEndpoint(endpoint, chosen);
  // `maxPendingSpans` bounds the exports in flight. A second bound would fail a large flush.
  const settings = { url, timeoutMillis: timeoutMs, concurrencyLimit: Infinity };

  if (protocol === "http") {
    eachHeader(headers, (name, value) => {
      validateHeaderName(name);
      validateHeaderValue(name, value);
    });
    const { OTLPTraceExporter } = load("@opentelemetry/exporter-trace-otlp-proto");
    return new OTLPTraceExporter({ ...settings, headers: { ...headers } });
  }
  const metadata = new (load("@grpc/grpc-js").Metadata)();
  eachHeader(headers, (name, value) => metadata.set(name, value));
  const { OTLPTraceExporter } = load("@opentelemetry/exporter-trace-otlp-grpc");
  return new OTLPTraceExporter({ ...settings, metadata });
}

/** Hands each header to `take`. A refusal names the header, but never its value: that is a key. */
function eachHeader(headers: object, take: (name: string, value: string) => void): void {
  if (Object.prototype.toString.call(headers) !== "[object Object]") {
    throw new TypeError("initTracing: headers must be a plain object of names and values.");
  }
  for (const [name, value] of Object.entries(headers)) {
    const problem = `initTracing: header ${JSON.stringify(name)} needs a valid name, and one line of text as its value.`;
    if (typeof value !== "string") throw new TypeError(problem);
    try {
      take(name, value);
    } catch {
      throw new TypeError(problem);
    }
  }
}
