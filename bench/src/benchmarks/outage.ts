import { defineAgent, message, wrap } from "@shalejs/core";
import { retry } from "@shalejs/middleware";
import { wrap as wrapPolicies } from "cockatiel";
import { arrivals } from "../harness/arrivals.ts";
import { isolated } from "../harness/isolate.ts";
import { judged, table } from "../harness/table.ts";
import { cockatielRetry } from "../layers.ts";

export const summary = "calls that reach a dead backend through three nested retries";

const LOAD = { perSecond: 1000, seconds: 15 };
const down = new Error("The backend is down.");

type Leaf = () => Promise<never>;

function throughShale(leaf: Leaf, layer: () => ReturnType<typeof retry>) {
  const agent = wrap(defineAgent("backend", leaf), layer(), layer(), layer());
  return () => agent.process(message("hi"));
}

const CONTENDERS = {
  Shale: (leaf: Leaf) => throughShale(leaf, () => retry()),
  "Shale, `budget: false`": (leaf: Leaf) => throughShale(leaf, () => retry({ budget: false })),
  cockatiel(leaf: Leaf) {
    const policy = wrapPolicies(cockatielRetry(), cockatielRetry(), cockatielRetry());
    return () => policy.execute(leaf);
  },
};

type Name = keyof typeof CONTENDERS;

export async function leafCallsPerRequest(name: Name): Promise<number> {
  let leafCalls = 0;
  let failures = 0;
  const send = CONTENDERS[name](async () => {
    leafCalls++;
    throw down;
  });
  const requests = await arrivals(LOAD, () =>
    send().catch((error) => error === down && failures++),
  );
  if (failures !== requests)
    throw new Error(`${name} passed on ${failures} of ${requests} errors.`);
  return leafCalls / requests;
}

export async function run(): Promise<string[]> {
  const rows = (Object.keys(CONTENDERS) as Name[]).map(async (name) => {
    const calls = await isolated(import.meta.url, leafCallsPerRequest, name);
    return [name, ...judged(calls, "", name === "Shale" ? { atMost: 1.3 } : undefined)];
  });
  return [table(["Contender", "Backend calls a request", "Target"], await Promise.all(rows))];
}
