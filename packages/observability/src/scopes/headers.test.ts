import { getTraceCarrier } from "@shalejs/core/toolkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { positionAt, recordSpans, startTracing, TRACE_ID } from "../fixtures/recorded-spans.ts";
import {
  currentSession,
  extractContext,
  injectContext,
  withAgent,
  withContext,
  withPhase,
  withSession,
  withSpan,
} from "../index.ts";

it("carries the trace, the session, the agent and the phase, but no user or metadata", async () => {
  const ended = recordSpans();
  const headers = withSession(
    { sessionId: "s1", userId: "SECRET", metadata: { a: "SECRET" } },
    () =>
      withAgent({ id: "boss" }, () =>
        withPhase("act", () => injectContext({ Baggage: "own=1", accept: "*/*" })),
      ),
  );
  expect(headers).toEqual({
    accept: "*/*",
    traceparent: expect.stringMatching(/^00-\w{32}-\w{16}-01$/),
    baggage: "own=1,shale.session_id=s1,shale.agent_id=boss,shale.phase=act",
  });

  withContext(extractContext(new Headers(headers)), () => withAgent({ id: "far" }, () => {}));
  const far = (await ended()).at(-1);
  expect(headers.traceparent).toContain(far.parentSpanContext.spanId);
  expect(far.attributes).toMatchObject({
    "gen_ai.conversation.id": "s1",
    "shale.agent.parent_id": "boss",
    "shale.phase": "act",
  });
});

it("marks the far side of a transport, and the side after that", () => {
  startTracing();
  const send = () => getTraceCarrier().current();
  const first = withSession({ sessionId: "s1" }, send);
  const second = getTraceCarrier().run(first, () => withSpan("relay", send));
  expect(getTraceCarrier().run(second, currentSession)).toEqual({ sessionId: "s1" });
});

it("writes any id as a valid header, and reads it back", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary", minLength: 1 }), (sessionId) => {
      const headers = withSession({ sessionId }, injectContext.bind(undefined, {}));
      expect(headers.baggage).toMatch(/^shale\.session_id=[!#-+\--:<-[\]-~]+$/);
      expect(extractContext(headers).session).toEqual({ sessionId });
    }),
    { seed: 7 },
  );
  expect(withSession({ sessionId: "\ud800" }, () => injectContext()).baggage).toMatch(/%EF%BF%BD$/);
});

it("reads the risicare entry, in any case and among others, unless the baggage says more", () => {
  const headers = {
    TraceParent: positionAt(1).traceparent,
    tracestate: ["a=1", " risicare=session_id=s9;agent_id=a9"],
  };
  expect(extractContext(headers)).toEqual({
    trace: { ...positionAt(1), tracestate: "a=1" },
    session: { sessionId: "s9" },
    agent: { id: "a9" },
  });
  expect(extractContext({ ...headers, baggage: "shale.session_id=own" }).session.sessionId).toBe(
    "own",
  );
});

it.each([
  { traceparent: `00-${TRACE_ID}-0000000000000000-01` },
  { traceparent: "junk", baggage: "shale.session_id=%E0%A4%A" },
  { baggage: "shale.session_id=,shale.phase=ponder,;;==" },
  { tracestate: "risicare=session_id=;agent_id" },
  { tracestate: `risicare=session_id=${"x".repeat(300)}` },
  { tracestate: "notrisicare=session_id=s", baggage: 7 },
])("ignores the malformed %j", (headers) => {
  expect(extractContext(headers)).toEqual({});
});

it("leaves out baggage that cannot be written, and throws into no later call", () => {
  startTracing();
  const incoming = { traceparent: `00-${TRACE_ID}-${"b".repeat(16)}-01`, baggage: "a=\ud800,b=1" };
  expect(extractContext(incoming).trace?.baggage).toBe("b=1");
  const carrier = withSession({ sessionId: "s" }, getTraceCarrier);
  expect(carrier?.run(incoming, () => carrier.current())?.baggage).toBe("b=1");
});

it("keeps the headers of a Headers object", () => {
  const headers = new Headers({ accept: "text/plain", baggage: "a=1" });
  expect(withSession({ sessionId: "s" }, () => injectContext(headers))).toMatchObject({
    accept: "text/plain",
    baggage: "a=1,shale.session_id=s",
  });
});
