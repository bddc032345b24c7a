export interface Recipe {
  readonly id: string;
  readonly title: string;
  readonly about: string;
  readonly code: string;
}

/** The ways to send runs to the dashboard at `url`. The first two are whole programs. */
export function recipes(url: string, hasAuth: boolean): [Recipe, ...Recipe[]] {
  const withAuth = (line: string) => (hasAuth ? `\n${line}` : "");
  return [
    {
      id: "tracing",
      title: "Tracing",
      about: "Traces follow a call through every process, with its retries, breakers and cost.",
      code: `import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { initTracing, tracing } from "@shalejs/observability";

const traces = initTracing({
  serviceName: "my-app",
  otlpEndpoint: "${url}",${withAuth('  headers: { authorization: "Bearer " + process.env.SHALE_TOKEN },')}
});

const greeter = defineAgent("greeter", () => reply("Hello!"));
await wrap(greeter, tracing()).process(message("Hi"));
await traces.close();`,
    },
    {
      id: "recorder",
      title: "Recorder",
      about: "The recorder keeps what went in and came out, and shows a call while it still runs.",
      code: `import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { createRecorder } from "@shalejs/recorder";

const recorder = createRecorder({
  url: "${url}",${withAuth("  token: process.env.SHALE_TOKEN,")}
});

const greeter = defineAgent("greeter", () => reply("Hello!"));
const recording = recorder.middleware({ captureContent: true });
await wrap(greeter, recording).process(message("Hi"));
await recorder.close();`,
    },
    {
      id: "otlp",
      title: "OpenTelemetry",
      about: "An OpenTelemetry SDK in any language can send here, as OTLP over HTTP.",
      code: `export OTEL_SERVICE_NAME="my-app"
export OTEL_EXPORTER_OTLP_PROTOCOL="http/protobuf"
export OTEL_EXPORTER_OTLP_TRACES_ENDPOINT="${url}/v1/traces"${withAuth('export OTEL_EXPORTER_OTLP_HEADERS="authorization=Bearer%20$SHALE_TOKEN"')}`,
    },
  ];
}
