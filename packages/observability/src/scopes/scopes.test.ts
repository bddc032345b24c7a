import { trace } from "@opentelemetry/api";
import { AgentError, currentCall, defineAgent, message, reply, toCall, wrap } from "@shalejs/core";
import { getTraceCarrier } from "@shalejs/core/toolkit";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it } from "vitest";
import { echo } from "../fixtures/agents.ts";
import { recordSpans } from "../fixtures/recorded-spans.ts";
import {
  createLogger,
  currentAgent,
  currentPhaseKind,
  currentSession,
  currentSpan,
  startSpan,
  tracing,
  withAgent,
  withPhase,
  withSession,
  withSpan,
} from "../index.ts";

const tick = () => new Promise(setImmediate);
const named = (spans, name) => spans.find((span) => span.name === name);
const parentName = (spans, name) =>
  spans.find((span) => span.spanContext().spanId === named(spans, name).parentSpanContext?.spanId)
    ?.name;

it("nests, and marks its own spans, those of tracing and those of other libraries", async () => {
  const ended = recordSpans();
  const session = { sessionId: "s1", userId: "u1", turn: 2, metadata: { plan: { tier: 1 }, n: 3 } };
  const agent = { id: "p1", name: "planner", role: "orchestrator", type: "graph", version: "1.2" };
  await withSession(session, () =>
    withAgent({ ...agent, metadata: { team: "a" } }, () =>
      withPhase("think", () =>
        withSpan("classify", { kind: "model", attributes: { size: 3 } }, async () => {
          await wrap(echo, tracing()).process(message("hi"));
          trace
            .getTracer("other")
            .startSpan("query", { attributes: { "user.id": "own" } })
            .end();
        }),
      ),
    ),
  );

  const spans = await ended();
  const marks = {
    "gen_ai.conversation.id": "s1",
    "user.id": "u1",
    "shale.session.turn": 2,
    "shale.agent.id": "p1",
    "shale.agent.name": "planner",
    "shale.agent.role": "orchestrator",
    "shale.agent.type": "graph",
    "shale.agent.version": "1.2",
    "shale.phase": "think",
  };
  expect(named(spans, "classify").attributes).toEqual({
    ...marks,
    size: 3,
    "shale.span.kind": "model",
  });
  expect(named(spans, "agent.echo.process").attributes).toMatchObject(marks);
  expect(named(spans, "query").attributes).toEqual({ ...marks, "user.id": "own" });
  expect(named(spans, "session").attributes).toMatchObject({
    "shale.session.metadata.plan": '{"tier":1}',
    "shale.session.metadata.n": 3,
  });
  expect(named(spans, "invoke_agent planner").attributes["shale.agent.metadata.team"]).toBe("a");
  const inwards = ["invoke_agent planner", "phase think", "classify", "query"];
  expect(inwards.map((name) => parentName(spans, name))).toEqual([
    "session",
    ...inwards.slice(0, -1),
  ]);
});

it("has getters and marks log lines, with no SDK", () => {
  const lines = [];
  const log = createLogger({ destination: { write: (line) => lines.push(JSON.parse(line)) } });
  const read = () => [currentSession()?.sessionId, currentAgent()?.name, currentPhaseKind()];
  const inside = withSession({ sessionId: "s1", userId: "u1" }, () =>
    withAgent({ id: "a" }, () =>
      withPhase("act", (span) => {
        span.setAttribute("works", true);
        log.info("in");
        return read();
      }),
    ),
  );
  log.info("out");

  expect(inside).toEqual(["s1", "a", "act"]);
  expect(read()).toEqual([undefined, undefined, undefined]);
  expect(lines[0]).toMatchObject({ session_id: "s1", user_id: "u1", agent_id: "a", phase: "act" });
  expect(Object.keys(lines[1])).toEqual(["level", "time", "pid", "hostname", "msg"]);
});

it("makes the enclosing session or agent the parent of another, but not of itself", () => {
  withSession({ sessionId: "outer", userId: "u1" }, () =>
    withSession({ sessionId: "inner" }, () =>
      withSession({ sessionId: "inner", turn: 1 }, () =>
        expect(currentSession()).toEqual({
          sessionId: "inner",
          parentSessionId: "outer",
          userId: "u1",
          turn: 1,
        }),
      ),
    ),
  );
  const parentOf = (agent) => withAgent(agent, () => currentAgent().parentId);
  withAgent({ id: "boss" }, () => {
    expect([{ id: "w" }, { id: "boss" }, { id: "w", parentId: "x" }].map(parentOf)).toEqual([
      "boss",
      undefined,
      "x",
    ]);
  });
});

it("keeps 100 interleaved sessions apart", async () => {
  const who = defineAgent("who", async (_, call) => {
    await tick();
    return reply(`${call.sessionId} ${currentSession().sessionId}`);
  });
  const ids = Array.from({ length: 100 }, (_, index) => `s${index}`);
  const replies = await Promise.all(
    ids.map((sessionId) =>
      withSession({ sessionId }, () => tick().then(() => who.process(message("")))),
    ),
  );
  expect(replies.map(({ content }) => content)).toEqual(ids.map((id) => `${id} ${id}`));
});

describe("calls inside", () => {
  it("marks an agent that is handed a call from outside the scope", async () => {
    const inner = defineAgent("inner", () => reply(currentPhaseKind()));
    const outer = defineAgent("outer", (input, call) =>
      withPhase("act", () => inner.process(input, call)),
    );
    expect((await outer.process(message(""))).content).toBe("act");
  });

  it("cancels a call that was not handed on with the handler that made it", async () => {
    const leaf = scriptedAgent({ name: "leaf" });
    const front = defineAgent("front", (input) =>
      withAgent({ id: "a" }, () => leaf.process(input)),
    );
    const controller = new AbortController();
    const pending = withSession({ sessionId: "s" }, () =>
      front.process(message(""), { signal: controller.signal }),
    );
    const { call } = await leaf.next();
    controller.abort();
    await expect(pending).rejects.toMatchObject({ code: "cancelled" });
    expect(call.cancelled).toBe(true);
  });

  it("gives a call from another process nothing of the scope that its server started in", async () => {
    const served = defineAgent("served", () => reply(currentSession() ?? "none"));
    const arrived = toCall().with({ hops: 1 });
    const output = await withSession({ sessionId: "s" }, () =>
      served.process(message(""), arrived),
    );
    expect(output.content).toBe("none");
  });

  it("leaves work that is shared by several callers unmarked", async () => {
    const read = async () => currentSession();
    expect(
      await withSession({ sessionId: "s" }, () => getTraceCarrier().link("b", [], read)),
    ).toBeUndefined();
  });

  it("opens no scope for a span alone", () => {
    expect(withSpan("alone", () => currentCall())).toBeUndefined();
  });
});

it("passes on the very error, sync or async, and records only its code", async () => {
  const ended = recordSpans();
  const error = new AgentError("forbidden", "SECRET");
  const fail = () => {
    throw error;
  };
  expect(() => withSpan("sync", fail)).toThrow(error);
  await expect(withAgent({ id: "a" }, () => tick().then(fail))).rejects.toBe(error);

  const spans = await ended();
  expect(spans.map((span) => span.attributes["error.type"])).toEqual(["forbidden", "forbidden"]);
  expect(
    JSON.stringify(spans.map(({ attributes, events, status }) => [attributes, events, status])),
  ).not.toContain("SECRET");
});

it("awaits a lazy result once, inside the scope", async () => {
  const seen = [];
  // biome-ignore lint/suspicious/noThenProperty: it stands for a flow's call
  const lazy = { then: (resolve) => resolve(seen.push(currentPhaseKind())) };
  expect(await withPhase("reflect", () => lazy)).toBe(1);
  expect(seen).toEqual(["reflect"]);
});

it("starts a standalone span that is marked, is not current, and outlives its scope", async () => {
  const ended = recordSpans();
  const alone = withSession({ sessionId: "s1" }, (own) => {
    const span = startSpan("upload", { kind: "tool" });
    expect(currentSpan()).toBe(own);
    withSpan("next", () => {});
    return span;
  });
  expect(named(await ended(), "upload")).toBeUndefined();
  alone.end();

  const spans = await ended();
  expect([parentName(spans, "upload"), parentName(spans, "next")]).toEqual(["session", "session"]);
  expect(named(spans, "upload").attributes["gen_ai.conversation.id"]).toBe("s1");
});

it.each([
  [() => withSession({}, () => {}), /withSession: sessionId must be a non-empty string/],
  [() => withSession({ sessionId: "s", user: "u" }, () => {}), /no option "user"/],
  [() => withAgent({ id: "a" }), /withAgent: work must be a function/],
  [() => withPhase("ponder", () => {}), /kind must be "think" or/],
  [() => withSpan("", () => {}), /withSpan: name must be/],
  [() => startSpan("a", { kind: "llm" }), /kind must be "internal" or/],
])("names what is wrong with its arguments: %#", (misuse, problem) => {
  expect(misuse).toThrow(problem);
});
