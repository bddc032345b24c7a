import type { FixRuntimeOptions } from "./options.ts";
import { createFixRuntime, type FixRuntime } from "./runtime.ts";

/** Two installed copies of this package share the one runtime. */
const KEY = Symbol.for("shale.fixes");

/**
 * The process's own runtime, for modules that have no way to be handed one. The first call makes it,
 * from its options and the environment. It still has to be started.
 */
export function sharedFixRuntime(options?: FixRuntimeOptions): FixRuntime {
  const holder = globalThis as { [KEY]?: FixRuntime };
  if (holder[KEY] && options) {
    const advice = "Give the options in the first call, or set SHALE_FIXES_ variables.";
    throw new TypeError(`The shared fix runtime has been made already. ${advice}`);
  }
  holder[KEY] ??= createFixRuntime(options);
  return holder[KEY];
}
