import { defineAgent, type Message, type Middleware, message, reply, wrap } from "@shalejs/core";
import { createFixRuntime, type Fix } from "@shalejs/fixes";
import { timeout } from "@shalejs/middleware";
import { compare } from "../harness/compare.ts";
import type { Operation } from "../harness/drive.ts";
import { against, table, withSpread } from "../harness/table.ts";

export const summary = "the fix layer with no matching fix, against a bare timeout layer";

const PLAN = { warmUpMs: 1000, roundMs: 60, rounds: 31 };

function aroundNoOp(layer: Middleware): Operation<Message> {
  const [question, answer] = [message("ping"), reply("pong")];
  let runs = 0;
  const noOp = defineAgent("no-op", async () => {
    runs++;
    return answer;
  });
  const agent = wrap(noOp, layer);
  return {
    run: () => agent.process(question),
    check: (output) => output.content === "pong",
    runs: () => runs,
  };
}

/** Fixes for other agents, for tools and for models. */
function otherFix(index: number): Fix {
  const common = { id: `fix-${index}`, trafficPercentage: 25 };
  const agents = [`agent-${index}`];
  const kinds: Fix[] = [
    { ...common, type: "retry", target: { agents }, config: {} },
    {
      ...common,
      type: "guard",
      target: { agents },
      config: { input: { blockedPatterns: ["a+b"] } },
    },
    { ...common, type: "tool", target: { tools: ["*"] }, config: { timeoutMs: 1000 } },
    { ...common, type: "parameter", target: { models: ["*"] }, config: { temperature: 0 } },
  ];
  return kinds[index % kinds.length] as Fix;
}

export function fixLayer({ loaded }: { loaded: number }) {
  const source = Array.from({ length: loaded }, (_, index) => otherFix(index));
  const fixes = createFixRuntime({ source });
  if (fixes.list().length !== loaded) throw new Error(`Not all ${loaded} fixes were loaded.`);
  return aroundNoOp(fixes.middleware());
}

export function timeoutLayer() {
  return aroundNoOp(timeout());
}

export async function run(): Promise<string[]> {
  const module = import.meta.url;
  const { bare, ...others } = await compare(
    {
      bare: { module, setup: {}, prepare: timeoutLayer },
      "10 fixes": { module, setup: { loaded: 10 }, prepare: fixLayer },
      "1,000 fixes": { module, setup: { loaded: 1000 }, prepare: fixLayer },
    },
    PLAN,
  );
  const rows = Object.entries(others).map(([name, { cpuMicros }]) => [
    `\`middleware()\`, ${name}`,
    withSpread(cpuMicros, 1000),
    ...against(cpuMicros, bare.cpuMicros, { atMost: 2 }),
  ]);
  const peer = ["`timeout()`", withSpread(bare.cpuMicros, 1000)];
  return [table(["Layer", "CPU a call, ns", "Against `timeout`", "Target"], [peer, ...rows])];
}
