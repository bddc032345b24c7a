import { equal, fail, ok } from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";
import type { Store } from "@shalejs/core";
import { failureOf } from "../case.ts";

/** Checks by name. Each gets a store, and a namespace that nothing else uses. */
export type StoreChecks = Record<string, (store: Store, space: string) => Promise<void>>;

export const HOUR_MS = 3_600_000;

/** Texts that databases, SQL or a careless sort get wrong, in the order of their code points. */
export const AWKWARD_TEXTS: readonly string[] = [
  ...["", "\0", "\0a", "\n", " ", '"', "$1", "%", "'; --", "/", "?", "@now", "A", "B", "\\"],
  ...["\\u0000", "_", "__proto__", "a", "a\0", "a\0b", "a ", "a%", "a_", "ab", "e\u0301", "é", "ÿ"],
  ...["\ud800", "\ud83d", "\udc00\ud800", "\ufeff", "\ufffd", "\uffff", "😀", "\u{10ffff}"],
];

export const EXACT_VALUES: readonly unknown[] = [
  ...[false, 0, -0, "", null, undefined, 0.1, 1e300, 2n ** 80n, new Date(1234), [], {}],
  new Uint8Array([0, 255, 128]),
  new Map<unknown, unknown>([[1n, new Set([new Date(0)])]]),
  JSON.parse('{ "z": 1, "__proto__": { "a": 2 }, "v": 9 }'),
  Object.fromEntries(AWKWARD_TEXTS.map((text) => [text, text])),
];

export async function keysOf(page: Promise<{ key: string }[]>): Promise<string[]> {
  return (await page).map(({ key }) => key);
}

export async function failsAs(code: string, pending: Promise<unknown>, words = ""): Promise<void> {
  const error = Object(await failureOf(pending));
  equal(error.code, code);
  ok(error.message.includes(words), `"${error.message}" should mention ${words}.`);
}

/** Makes ten writes at once, of which all but one must conflict. Gives the winner's number. */
export async function onlyWinner(write: (index: number) => Promise<unknown>): Promise<number> {
  const codeOf = (_: unknown, index: number) =>
    write(index).then(
      () => "won",
      (error) => error.code,
    );
  const codes = await Promise.all(Array.from({ length: 10 }, codeOf));
  equal(codes.toSorted().join(), `${"conflict,".repeat(9)}won`);
  return codes.indexOf("won");
}

/** Waits for a database's own clock, which no fake timer moves. */
export async function eventually(holds: () => Promise<boolean>): Promise<void> {
  for (let tries = 0; tries < 400; tries++) {
    if (await holds()) return;
    await pause(5);
  }
  fail("What should have expired is still there.");
}
