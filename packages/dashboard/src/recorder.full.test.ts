import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { createRecorder } from "@shalejs/recorder";
import { expect, it, onTestFinished, vi } from "vitest";
import { client, dashboard, outline } from "./fixtures/server.ts";
import type { RunDetail } from "./index.ts";

const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

function start(script: string, ...args: string[]) {
  const path = fileURLToPath(new URL(`fixtures/${script}.mjs`, import.meta.url));
  const child = spawn(process.execPath, [path, ...args], { stdio: ["ignore", "pipe", "inherit"] });
  const lines: string[] = [];
  createInterface({ input: child.stdout }).on("line", (line) => lines.push(line));
  const closed = once(child, "close");
  const kill = async () => {
    child.kill("SIGKILL");
    await closed;
  };
  onTestFinished(kill);
  const printed = (count: number) =>
    eventually(() => expect(lines.length).toBeGreaterThanOrEqual(count));
  return { lines, printed, kill, closed };
}

it("loses and doubles no queued span when the dashboard and then the agent are killed", async () => {
  const folder = await mkdtemp(join(tmpdir(), "shale-recorder-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const [runs, queue] = [`sqlite:${join(folder, "runs.db")}`, `sqlite:${join(folder, "queue.db")}`];
  async function startServer(port: string) {
    const started = start("dashboard-process", runs, port);
    await started.printed(1);
    return started;
  }
  let server = await startServer("0");
  const url = String(server.lines[0]);
  const spansOf = async (agent: string): Promise<RunDetail["spans"]> => {
    const { items } = await client(url).get(`/api/runs?agent=${agent}`);
    expect(items).toHaveLength(1);
    return (await client(url).get(`/api/runs/${items[0].id}`)).spans;
  };

  // Each later life begins by delivering what the last one left, while it records more.
  const queued = new Map<string, number>();
  for (const name of ["first", "second", "third"]) {
    const agent = start("recording-agent", url, queue, name);
    await eventually(async () => expect((await spansOf(name)).length).toBeGreaterThan(10));
    await server.kill();
    await agent.printed(agent.lines.length + 20);
    await agent.kill();
    queued.set(name, agent.lines.length);
    server = await startServer(new URL(url).port);
    expect((await spansOf(name)).length).toBeLessThanOrEqual(2 * agent.lines.length);
  }
  const last = start("recording-agent", url, queue, "drain");
  await last.closed;
  expect(JSON.parse(String(last.lines[0]))).toMatchObject({ dropped: 0, pending: 0 });

  for (const [name, jobs] of queued) {
    const spans = await spansOf(name);
    const nameOf = (id?: string) => spans.find((span) => span.id === id)?.name;
    const found = spans.map((span) => `${span.name} ${span.status} in ${nameOf(span.parentId)}`);
    const wanted = Array.from({ length: jobs }, (_, index) => [
      `job ${index + 1} complete in ${name}`,
      `step ${index + 1} complete in job ${index + 1}`,
    ]).flat();
    expect(found).toEqual(expect.arrayContaining(wanted));
    expect(new Set(spans.map((span) => span.name)).size).toBe(spans.length);
    // One is the instance. The job that the kill cut short may have reached the disk too.
    expect(spans.length).toBeLessThanOrEqual(wanted.length + 3);
  }
}, 120_000);

it("shows typed spans through their templates, with the calls recorded inside them", async () => {
  const server = await dashboard();
  const schemas = { answer: { title: "Answer", template: "Asked {{question}}" } };
  const recorder = createRecorder({ url: server.url, schemas });
  const echo = defineAgent("echo", (input) => reply(input.content));
  const agent = wrap(echo, recorder.middleware({ captureContent: true }));
  const instance = await recorder.createInstance({ agentId: "support", version: "1.4.0" });
  const params = { question: "why" };
  await instance.span("answer", () => agent.process(message("hi")), { params });
  instance.finish();
  expect(await recorder.close()).toMatchObject({ dropped: 0, pending: 0 });

  const { items } = await server.get("/api/runs");
  const detail = await server.get(`/api/runs/${items[0].id}`);
  expect([items.length, outline(detail)]).toEqual([1, ["support", " answer", "  echo"]]);
  expect(detail.spans.slice(1)).toMatchObject([
    { summary: "Asked why" },
    { kind: "agent", agent: "echo" },
  ]);
});

it("keeps a payload's own field `shale` as data, which cannot name a user or a cost", async () => {
  const server = await dashboard();
  const recorder = createRecorder({ url: server.url });
  const instance = await recorder.createInstance({ agentId: "support", version: "1.4.0" });
  const body = { shale: { v: 1, user_id: "other", session_id: "theirs", usage: { cost_usd: 9 } } };
  const [whole, halved] = ["whole", "halved"].map((name) =>
    instance.openSpan(name, { params: body }),
  );
  whole?.complete(body);
  await recorder.flush();
  halved?.complete(body);
  await recorder.close();

  const [run] = (await server.get("/api/runs")).items;
  expect([run.userId, run.sessionId, run.usage.costUsd]).toEqual([undefined, undefined, 0]);
  const kept = JSON.stringify({ _shale: body.shale });
  const shown = await server.get(`/api/runs/${run.id}/spans/${halved?.id}`);
  expect(JSON.stringify(shown).split(kept)).toHaveLength(3);
});
