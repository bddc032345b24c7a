import { deepEqual, equal } from "node:assert/strict";
import { randomUUID } from "node:crypto";
import type { Awaitable, Queue } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { ContractCase } from "./case.ts";

export interface QueueContractOptions {
  /** A queue that is opened again under its name still has its items and notes. Default: false. */
  durable?: boolean;
}

type Check = (queue: Queue, reopen: () => Promise<Queue>) => Promise<void>;

const MAX_ITEMS = 200;
const AWKWARD = ["", "a\0b", "\ud800", "🪨\r\n", '{"a":1}', "null", "007", "__proto__", "a:b*"];

/**
 * The checks that every queue must pass. `open` runs for each check, with a new name, and its queue
 * must hold exactly `maxItems`.
 *
 * @example
 * for (const { name, run } of queueContract((options) => myQueue(options))) it(name, run);
 */
export function queueContract(
  open: (options: { name: string; maxItems: number }) => Awaitable<Queue>,
  settings: QueueContractOptions = {},
): ContractCase[] {
  checkOptions("queueContract", settings, { durable: rules.boolean });
  const { durable = false } = settings;
  return Object.entries({ ...checks, ...(durable && durableChecks) }).map(([name, check]) => ({
    name,
    async run() {
      const options = { name: `contract-${randomUUID()}`, maxItems: MAX_ITEMS };
      let queue = await open(options);
      try {
        await check(queue, async () => {
          await queue.close();
          queue = await open(options);
          return queue;
        });
      } finally {
        await queue.close();
      }
    },
  }));
}

const numbers = (count: number) => Array.from({ length: count }, (_, index) => String(index));

async function texts(queue: Queue, limit = 1000, maxChars = Infinity): Promise<string[]> {
  return (await queue.peek(limit, maxChars)).map(({ text }) => text);
}

const checks: Record<string, Check> = {
  async "starts empty, and takes empty lists"(queue) {
    equal(await queue.push([]), 0);
    await queue.remove([]);
    await queue.note(new Map());
    deepEqual([await queue.size(), await texts(queue), await queue.recall([])], [0, [], []]);
  },

  async "gives the oldest first, and takes nothing out by reading"(queue) {
    const all = numbers(150);
    equal(await queue.push(all.slice(0, 120)), 120);
    equal(await queue.push(all.slice(120)), 30);
    deepEqual(await texts(queue, 2), ["0", "1"]);
    deepEqual(await texts(queue), all);
    equal(await queue.size(), 150);
  },

  async "keeps any text exactly, and equal texts apart"(queue) {
    await queue.push([...AWKWARD, ...AWKWARD]);
    deepEqual(await texts(queue), [...AWKWARD, ...AWKWARD]);
  },

  async "stops reading at the item that reaches maxChars"(queue) {
    await queue.push(["aaaa", "bbbb", "cccc"]);
    deepEqual(await texts(queue, 10, 1), ["aaaa"]);
    deepEqual(await texts(queue, 10, 8), ["aaaa", "bbbb"]);
  },

  async "removes the items that it is given, and no others when that is repeated"(queue) {
    await queue.push(["a", "b", "c"]);
    const done = (await queue.peek(3, Infinity)).slice(0, 2);
    await queue.push(["d"]);
    await queue.remove(done);
    await queue.remove(done);
    deepEqual([await texts(queue), await queue.size()], [["c", "d"], 2]);
  },

  async "takes the first texts that fit, and more once there is room"(queue) {
    const all = numbers(MAX_ITEMS + 5);
    equal(await queue.push(all), MAX_ITEMS);
    equal(await queue.push(["late"]), 0);
    await queue.remove(await queue.peek(1, Infinity));
    equal(await queue.push(["next", "late"]), 1);
    deepEqual(await texts(queue), [...all.slice(1, MAX_ITEMS), "next"]);
  },

  async "recalls the last note under each key"(queue) {
    const keys = AWKWARD.filter((key) => /^[ -~]+$/.test(key));
    await queue.note(new Map(keys.map((key) => [key, "old"])));
    await queue.note(new Map(keys.map((key) => [key, `${key}!`])));
    deepEqual(await queue.recall(["none", ...keys]), [undefined, ...keys.map((key) => `${key}!`)]);
    equal(await queue.size(), 0);
  },
};

const durableChecks: Record<string, Check> = {
  async "has what was not removed, and its notes, when it is opened again"(first, reopen) {
    await first.push(["a", "b", "c"]);
    await first.note(new Map([["a", "1"]]));
    await first.remove((await first.peek(3, Infinity)).slice(0, 1));
    const queue = await reopen();
    await queue.push(["d"]);
    deepEqual([await texts(queue), await queue.size()], [["b", "c", "d"], 3]);
    deepEqual(await queue.recall(["a"]), ["1"]);
  },

  async "counts what it found against its bound"(first, reopen) {
    await first.push(numbers(MAX_ITEMS - 1));
    equal(await (await reopen()).push(["a", "b"]), 1);
  },
};
