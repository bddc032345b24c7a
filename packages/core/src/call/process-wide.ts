import type { AsyncLocalStorage } from "node:async_hooks";
import type { Middleware } from "../middleware.ts";
import type { Ledger } from "../usage/ledger.ts";
import type { Usage } from "../usage/usage.ts";
import type { Call } from "./call.ts";
import type { Delivery } from "./delivery.ts";
import type { CallKey } from "./key.ts";
import type { Sighting } from "./observers.ts";
import type { TraceCarrier } from "./trace.ts";

/** What the running code is inside of. */
export interface Scope {
  readonly call: Call;
  /** From `withScoped`. Unlike a call's values, they follow the code and not the request. */
  readonly values: ReadonlyMap<object, unknown> | undefined;
}

/** The little state that every installed copy of this package must share. */
interface ProcessWide {
  /** Made when the first scope is entered. Until then no promise pays for it. */
  storage?: AsyncLocalStorage<Scope>;
  traceCarrier?: TraceCarrier;
  contextKey?: CallKey<unknown>;
  observersKey?: CallKey<readonly Middleware[]>;
  sightingKey?: CallKey<Sighting>;
  deliveryKey?: CallKey<Delivery>;
  ledgerKey?: CallKey<Ledger>;
  usageOnFailure?: WeakMap<object, Usage>;
}

const KEY = Symbol.for("shale.process");
const holder = globalThis as { [KEY]?: ProcessWide };
holder[KEY] ??= {};

export const processWide: ProcessWide = holder[KEY];
