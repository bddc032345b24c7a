import { type Context, createContext, Script } from "node:vm";
import { now } from "@shalejs/core/toolkit";
import type { Pattern } from "../fix/pattern.ts";

/** Steps that take a few milliseconds at worst, and so are not worth a watchdog thread. */
const QUICK_STEPS = 100_000;
const MAX_TIMEOUT_MS = 2 ** 32 - 1;

/** The `code` of the error for a search that was stopped, as `vm` spells it. */
export const OUT_OF_TIME = "ERR_SCRIPT_EXECUTION_TIMEOUT";

let stoppable: { script: Script; context: Context } | undefined;

/** Whether a pattern is in a text. It throws if that is not known by `deadline`, on `now()`'s clock. */
export function foundBy(deadline: number, pattern: Pattern, text: string): boolean {
  const leftMs = deadline - now();
  if (leftMs <= 0) throw Object.assign(new Error("No time is left."), { code: OUT_OF_TIME });
  if (pattern.size * text.length <= QUICK_STEPS) return pattern.foundIn(text);

  // Linear time is still long on a long text. `vm` is used only as the way to stop running code.
  stoppable ??= { script: new Script("search()"), context: createContext() };
  const { script, context } = stoppable;
  context.search = () => pattern.foundIn(text);
  try {
    return script.runInContext(context, { timeout: Math.min(Math.ceil(leftMs), MAX_TIMEOUT_MS) });
  } finally {
    context.search = undefined;
  }
}
