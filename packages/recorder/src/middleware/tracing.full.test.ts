import { type Agent, defineAgent, message, reply, wrap } from "@shalejs/core";
import { initTracing, tracing } from "@shalejs/observability";
import { expect, it, onTestFinished } from "vitest";
import { recorderFor, standIn } from "../fixtures/stand-in.ts";

const echo = defineAgent("echo", (input) => reply(input.content));

it("names the traced span of the same call, on either side of tracing", async () => {
  const server = await standIn({ shale: true, bulk: true });
  const { recorder } = recorderFor(server);
  const traced = new Map<string, object>();
  const tracer = initTracing({
    serviceName: "test",
    exporter: {
      export(spans, done) {
        for (const span of spans) traced.set(span.name, span.spanContext());
        done({ code: 0 });
      },
      shutdown: async () => {},
    },
  });
  onTestFinished(() => tracer.close());
  const layer = recorder.middleware();
  const named = (name: string, next: Agent) =>
    defineAgent(name, (input, call) => next.process(input, call));
  const b = wrap(named("b", wrap(echo, layer)), tracing(), layer);
  await wrap(named("a", b), layer, tracing()).process(message("hi"));
  await Promise.all([recorder.close(), tracer.flush()]);

  const linkOf = (name: string) => server.span(name)?.payload.shale;
  for (const name of ["a", "b"]) {
    const { trace_id: traceId, span_id: spanId } = linkOf(name);
    expect(traced.get(`agent.${name}.process`)).toMatchObject({ traceId, spanId });
  }
  expect(linkOf("echo")).not.toHaveProperty("span_id");
  expect(linkOf("echo").parent_span_id).toBe(linkOf("b").span_id);
});
