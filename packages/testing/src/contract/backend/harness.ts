import { deepEqual } from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import {
  type CallOptions,
  defineAgent,
  type Middleware,
  message,
  reply,
  toAgentError,
  wrap,
} from "@shalejs/core";
import { now } from "@shalejs/core/toolkit";

/** `name` is new for each check, and keeps its state apart from that of the others. */
export type Checks<Make> = Record<string, (make: Make, name: string) => Promise<void>>;

/** Makes a call, and gives the content of its reply or the code of its error. */
export type Ask = (content?: unknown, call?: CallOptions) => Promise<unknown>;

const PATIENCE_MS = 10_000;

/** Puts a layer around an agent whose replies come from `answer`. */
export function behind(layer: Middleware, name: string, answer: () => unknown): Ask {
  const agent = wrap(
    defineAgent(name, async () => reply(await answer())),
    layer,
  );
  return (content = "hi", call = {}) =>
    agent.process(message(content), call).then(
      (output) => output.content,
      (error) => toAgentError(error).code,
    );
}

/** An answer that is held back until `give`. `asked` resolves once a call waits for it. */
export function heldAnswer(): {
  answer(): Promise<unknown>;
  asked: Promise<void>;
  give(content: unknown): void;
} {
  let [give, hear] = [(_content: unknown) => {}, () => {}];
  const content = new Promise((resolve) => {
    give = resolve;
  });
  const asked = new Promise<void>((resolve) => {
    hear = resolve;
  });
  const answer = () => {
    hear();
    return content;
  };
  return { answer, asked, give };
}

/** For what a layer tells its backend without waiting, and for what the backend's clock decides. */
export async function eventually(read: () => Promise<unknown>, wanted: unknown): Promise<void> {
  const endsAt = now() + PATIENCE_MS;
  let found = await read();
  while (!isDeepStrictEqual(found, wanted) && now() < endsAt) {
    await setTimeout(10);
    found = await read();
  }
  deepEqual(found, wanted);
}

export function down(): never {
  throw new Error("Down.");
}
