import { createRequire } from "node:module";

interface Modules {
  "@grpc/grpc-js": typeof import("@grpc/grpc-js");
  "@opentelemetry/exporter-trace-otlp-grpc": typeof import("@opentelemetry/exporter-trace-otlp-grpc");
  "@opentelemetry/exporter-trace-otlp-proto": typeof import("@opentelemetry/exporter-trace-otlp-proto");
  "@opentelemetry/sdk-node": typeof import("@opentelemetry/sdk-node");
  "@opentelemetry/sdk-trace": typeof import("@opentelemetry/sdk-trace");
}

/**
 * Loads a part of the SDK on first use, which spares hundreds of modules to a program that never
 * calls `initTracing`. Unlike `import()` it is synchronous, so the very next call is traced.
 */
export function load<Name extends keyof Modules>(name: Name): Modules[Name] {
  return createRequire(import.meta.url)(name);
}
