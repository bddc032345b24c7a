import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineAgent, type Message, message, reply } from "@shalejs/core";
import { callable, flow } from "@shalejs/flow";
import { openStore } from "@shalejs/store";
import { compare } from "../harness/compare.ts";
import type { Operation } from "../harness/drive.ts";
import { against, table, withSpread } from "../harness/table.ts";

export const summary =
  "a turn in a conversation of 10,000 turns, against one in a new conversation";

const LONG_TURNS = 10_000;
const WINDOW_TURNS = 20;
const QUESTION = "What is the tide doing in the harbour this afternoon? ".repeat(2);
const ANSWER = "It falls until about four, and then it rises again. ".repeat(8);

interface Setup {
  url: string;
  /** Whether each turn meets a flow that has never seen the conversation, as after a restart. */
  cold?: boolean;
}

/** The agent answers at once, so a turn costs only what the flow and the store do. */
async function conversations({ url, cold }: Setup) {
  const store = await openStore(url, { maxBytes: Infinity });
  let given = 0;
  const ask = callable(
    defineAgent("instant", ({ metadata }) => {
      given = (metadata.history as Message[]).length / 2;
      return reply(ANSWER);
    }),
  );
  const options = { store, window: { turns: WINDOW_TURNS }, onEvent() {} };
  const make = () => flow("chat", ask, options);
  const warm = make();
  return {
    turn: (sessionId: string) => (cold ? make() : warm).process(message(QUESTION), { sessionId }),
    turnsGiven: () => given,
    async fill(sessionId: string) {
      const many = async () => {
        for (let count = 0; count < LONG_TURNS; count++) await ask(QUESTION);
      };
      await flow("fill", many, options).process(message(""), { sessionId });
    },
  };
}

export async function newConversation(setup: Setup) {
  const { turn, turnsGiven } = await conversations(setup);
  let count = 0;
  return {
    run: () => turn(`new-${count++}`),
    check: (output) => output.content === ANSWER && turnsGiven() === 0,
  } satisfies Operation<Message>;
}

export async function longConversation(setup: Setup) {
  const { turn, turnsGiven, fill } = await conversations(setup);
  await fill("long");
  return {
    run: () => turn("long"),
    check: (output) => output.content === ANSWER && turnsGiven() === WINDOW_TURNS,
  } satisfies Operation<Message>;
}

export async function run(): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), "shale-bench-"));
  const stores = {
    Memory: () => "memory:",
    SQLite: (name: string) => `sqlite:${join(folder, name)}`,
  };
  const rows: string[][] = [];
  try {
    for (const [store, urlOf] of Object.entries(stores)) {
      const module = import.meta.url;
      const contenders = {
        fresh: { module, prepare: newConversation, setup: { url: urlOf("fresh") } },
        long: { module, prepare: longConversation, setup: { url: urlOf("long") } },
        cold: { module, prepare: longConversation, setup: { url: urlOf("cold"), cold: true } },
      };
      const { fresh, long, cold } = await compare(contenders, { warmUpMs: 800, roundMs: 100 });
      const row = (name: string, { cpuMicros }: typeof long, target?: { atMost: number }) => [
        "",
        name,
        withSpread(cpuMicros),
        ...against(cpuMicros, fresh.cpuMicros, target),
      ];
      rows.push(
        [store, "New", withSpread(fresh.cpuMicros)],
        row("10,000 turns", long, { atMost: 2 }),
        row("10,000 turns, first turn after a restart", cold),
      );
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return [table(["Store", "Conversation", "CPU a turn, µs", "Against a new one", "Target"], rows)];
}
