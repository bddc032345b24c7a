import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { initTracing, tracing } from "@shalejs/observability";
import { remote, serve } from "@shalejs/remote";
import { expect, onTestFinished, test } from "vitest";
import { SCHEMES, START_MS, startPython } from "./python-program.ts";

async function started(file, ...args) {
  const program = await startPython(file, ...args);
  onTestFinished(() => program.stop());
  return program;
}

/** A span and its ancestors, root first. */
function lineOf(span, spans) {
  const parent = spans.find(({ trace, id }) => trace === span.trace && id === span.parent);
  return [...(parent ? lineOf(parent, spans) : []), `${span.service}: ${span.name}`];
}

test("one trace runs TypeScript → Python → TypeScript, over each transport", {
  timeout: START_MS,
}, async () => {
  const collector = await started("collector.py");
  const otlpEndpoint = collector.greeting;
  const relay = await started("relay.py", otlpEndpoint);
  const traces = initTracing({ serviceName: "typescript", otlpEndpoint, protocol: "grpc" });
  onTestFinished(() => traces.close());

  for (const scheme of SCHEMES) {
    const leaf = defineAgent(`leaf-${scheme}`, (input) => reply(`${input.content} and back`));
    const server = await serve(wrap(leaf, tracing()), { listen: `${scheme}://127.0.0.1:0` });
    const root = wrap(remote(relay.greeting[scheme], { name: `root-${scheme}` }), tracing());
    onTestFinished(() => root.close().then(() => server.close()));
    const output = await root.process(message("there", { metadata: { next: server.urls[0] } }));
    expect(output.content).toBe("there and back");
  }
  // Each sends the spans that it still holds as it ends.
  await Promise.all([traces.close(), relay.stop()]);

  const spans = await collector.ask("spans");
  const leaves = spans.filter(({ name }) => name.startsWith("agent.leaf"));
  expect(leaves.map((leaf) => lineOf(leaf, spans))).toEqual(
    SCHEMES.map((scheme) => [
      `typescript: agent.root-${scheme}.process`,
      "python: agent.relay.process",
      `typescript: agent.leaf-${scheme}.process`,
    ]),
  );
});
