import { fork } from "node:child_process";
import { on } from "node:events";
import { Worker } from "node:worker_threads";
import { callKey } from "@shalejs/core";
import { scoped, withScoped } from "@shalejs/core/toolkit";
import { expect, it, onTestFinished } from "vitest";
import { startTracing } from "../fixtures/recorded-spans.ts";
import {
  captureContext,
  contextSender,
  currentSession,
  withAgent,
  withContext,
  withSession,
} from "../index.ts";

const RUNNER = new URL("../fixtures/task-runner.mjs", import.meta.url);

const runners = {
  "worker thread"() {
    const worker = new Worker(RUNNER, { execArgv: [] });
    onTestFinished(() => void worker.terminate());
    return [worker, (value) => worker.postMessage(value)];
  },
  "child process"() {
    const child = fork(RUNNER, { execArgv: [] });
    onTestFinished(() => void child.kill());
    return [child, (value) => child.send(value)];
  },
};

it.each(Object.keys(runners))(
  "runs each task of a %s in the context it was sent from",
  async (name) => {
    startTracing();
    const [runner, post] = runners[name]();
    const answers = on(runner, "message");
    const send = contextSender(post);
    const sent = ["a", "b"].map((id) =>
      withSession({ sessionId: id, userId: `user ${id}`, metadata: { id } }, () =>
        withAgent({ id: "boss", role: "orchestrator" }, () => {
          send(id);
          return { task: id, userId: `user ${id}`, ...captureContext() };
        }),
      ),
    );
    post("bare");

    expect(sent[0].trace.traceparent).not.toBe(sent[1].trace.traceparent);
    for (const expected of [...sent, { task: "bare" }]) {
      expect((await answers.next()).value[0]).toEqual(expected);
    }
  },
);

it("restores nothing of the context around it", () => {
  startTracing();
  withSession({ sessionId: "around" }, () => {
    expect(withContext({}, captureContext)).toEqual({});
    expect(currentSession().sessionId).toBe("around");
  });
  const key = callKey("a recorder's span, say");
  expect(withScoped(key.is(1), () => withContext({}, () => scoped(key)))).toBeUndefined();
});

it("captures only what can be sent, whatever the metadata holds", () => {
  const metadata = { plan: "pro", seats: 3n, limits: { daily: 5 }, notify() {} };
  const captured = withSession({ sessionId: "s", metadata }, () =>
    withAgent({ id: "a", metadata }, captureContext),
  );
  const sent = { metadata: { plan: "pro", seats: "3", limits: { daily: 5 } } };
  for (const copy of [structuredClone(captured), JSON.parse(JSON.stringify(captured))]) {
    expect(copy).toMatchObject({ session: sent, agent: sent });
  }
});

it("refuses what is no captured context", () => {
  expect(() => withContext({ traceparent: "00" }, () => {})).toThrow(/no option "traceparent"/);
  expect(() => withContext({ session: { sessionId: 7 } }, () => {})).toThrow(/sessionId must be/);
});
