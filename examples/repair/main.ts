// Repairs an agent while it runs in two other processes, and then tries a fix that does harm.
import { setTimeout as wait } from "node:timers/promises";
import { parseArgs } from "node:util";
import { printable } from "@shalejs/core/toolkit";
import { type FixList, type FixRecord, startDashboard } from "@shalejs/dashboard";
import type { Fix } from "@shalejs/fixes";
import { startTraffic, startWorker, type Worker } from "./fleet.ts";

const USAGE = `Usage: npm run example -- repair [--approve] [--stay]
--approve approves the proposal for you. --stay keeps the dashboard up at the end.`;

/** Small and quick, so that an experiment takes seconds. The defaults suit real traffic. */
const POLICY = { stageSessions: 300, sessionWindowMs: 2000 };

const HASTY: Fix = {
  id: "fail-fast",
  type: "tool",
  target: { tools: ["find-order"] },
  description: "Nobody should wait more than 20 ms for an order.",
  config: { timeoutMs: 20 },
};

const say = (text: string) => console.log(printable(text));

async function ask<T>(url: string, body?: unknown): Promise<T> {
  const headers = { "content-type": "application/json" };
  const init = body === undefined ? {} : { method: "POST", headers, body: JSON.stringify(body) };
  const response = await fetch(url, init);
  if (!response.ok) throw new Error(`${url} answered ${await response.text()}`);
  return (await response.json()) as T;
}

async function until<T>(look: () => Promise<T | undefined> | T | undefined): Promise<T> {
  for (;;) {
    const found = await look();
    if (found !== undefined) return found;
    await wait(200);
  }
}

/** Prints a fix's audit trail as it grows, until the fix is at 100% or gone. */
function follow(url: string, id: string): Promise<FixRecord> {
  let told = 1;
  return until(async () => {
    const record = await ask<FixRecord>(`${url}/v1/fixes/${id}`);
    for (const { action, detail = "" } of record.history.slice(told)) {
      say(`  ${action.replace("_", " ")}. ${detail}`.trimEnd());
    }
    told = record.history.length;
    return record.status === "proposed" || record.status === "ramping" ? undefined : record;
  });
}

async function repair(url: string, approve: boolean | undefined): Promise<void> {
  const { id, fix } = await until(async () => (await ask<FixList>(`${url}/v1/fixes`)).fixes[0]);
  say(`\nThe dashboard saw ${fix.target?.errorCodes}, and proposes ${id}:\n  ${fix.description}`);
  if (approve) await ask(`${url}/v1/deployments`, { fixId: id });
  else say(`\nNothing changes until you approve it at ${url}/fixes`);
  const { status } = await follow(url, id);
  say(status === "holding" ? `${id} won, and every session has it.` : `${id} is ${status}.`);
}

async function harm(url: string, workers: readonly Worker[]): Promise<void> {
  say(`\nNow a bad idea, ${HASTY.id}: "${HASTY.description}"`);
  await ask(`${url}/v1/fixes`, HASTY);
  await ask(`${url}/v1/deployments`, { fixId: HASTY.id });
  const { status, updatedAt } = await follow(url, HASTY.id);
  if (status !== "rolled_back") return say(`${HASTY.id} is ${status}.`);
  for (const [index, worker] of workers.entries()) {
    const afterMs = (await until(() => worker.droppedAt.get(HASTY.id))) - updatedAt;
    const kept = worker.inForce().join(", ") || "no fix";
    say(`Worker ${index + 1} dropped it after ${afterMs} ms, with no poll, and keeps ${kept}.`);
  }
}

async function main(): Promise<void> {
  const flag = { type: "boolean" } as const;
  const { values } = parseArgs({ options: { approve: flag, stay: flag, help: flag } });
  if (values.help) return say(USAGE);

  await using dashboard = await startDashboard({
    port: 0,
    store: "memory:",
    fixes: { policy: POLICY },
  });
  const { url } = dashboard;
  await using first = await startWorker(url);
  await using second = await startWorker(url);
  {
    await using _traffic = startTraffic([first, second]);
    say('Two workers serve the agent "support". One in four calls of its tool hangs.');
    await repair(url, values.approve);
    await harm(url, [first, second]);
  }
  if (!values.stay) return;
  say(`\nThe dashboard stays at ${url}/fixes until Ctrl-C.`);
  await new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
}

await main().catch((error: Error) => {
  console.error(printable(error.message));
  process.exitCode = 1;
});
