import type { AgentError, Call } from "@shalejs/core";
import { now } from "@shalejs/core/toolkit";
import { type Arm, armOf } from "../arm.ts";
import type { Fix } from "../fix/fix.ts";
import type { Operation } from "../operation.ts";
import type { Held } from "../source/held-fixes.ts";
import type { Context } from "./context.ts";

const MAX_ORIGINS = 100;
const MAX_CAUSES = 10;

/** One call's passage through one layer. The layers under it find it on their calls. */
export class Run {
  readonly operation: Operation;
  readonly call: Call;
  readonly parent: Run | undefined;
  readonly startedAt: number = now();
  /** The arm for each fix that targets this call. */
  arms: Map<Held, Arm> | undefined;
  /** The retries that fixes have made, all together. */
  retries = 0;
  /** Whether an attempt has failed, and a fix has set about making it good. */
  isRecovering = false;
  readonly #context: Context;
  #applied: Set<string> | undefined;
  /** The class of each failure that came up from a layer under this one. */
  #origins: Map<unknown, string> | undefined;

  constructor(context: Context, operation: Operation, call: Call, parent: Run | undefined) {
    this.#context = context;
    this.operation = operation;
    this.call = call;
    this.parent = parent;
  }

  /** What picks the arm. With no session, the tools and models of one request stay together. */
  get unit(): string {
    const { sessionId, idempotencyKeySupplied } = this.call;
    if (sessionId) return sessionId;
    return this.parent && !idempotencyKeySupplied ? this.parent.unit : this.call.idempotencyKey;
  }

  /** The ids of the fixes that have acted, here and in the layers around this one. */
  get applied(): string[] {
    return [...new Set([...(this.parent?.applied ?? []), ...(this.#applied ?? [])])];
  }

  /** Puts the call in an arm of each fix. */
  enrol(fixes: readonly Held[]): void {
    const { abTesting, dryRun } = this.#context.settings;
    const { unit } = this;
    this.arms = new Map();
    for (const held of fixes) {
      // Or two agents that a fix routes to each other would never answer.
      if (held.fix.type !== "guard" && this.#isInside(held.fix)) continue;
      const arm = chooseArm(held.fix, unit, abTesting);
      this.arms.set(held, arm);
      if (dryRun && arm === "treatment") this.#tell("fix.dry_run", held.fix);
    }
  }

  treats(held: Held): boolean {
    return this.arms?.get(held) === "treatment";
  }

  /** Notes that a fix has done something. It counts once for the call. */
  markApplied({ fix, tally }: Held): void {
    this.#applied ??= new Set();
    if (this.#applied.has(fix.id)) return;
    this.#applied.add(fix.id);
    if (this.#context.settings.trackEffectiveness) tally.applied++;
    this.#tell("fix.applied", fix);
  }

  /** A failure keeps the class that it got where it arose. */
  classify(error: AgentError): string {
    return this.originOf(error) ?? this.#context.classify(error, this.operation);
  }

  /** The class of a failure that came up from under this layer, as itself or as a cause. */
  originOf(error: AgentError): string | undefined {
    let link: unknown = error;
    for (let depth = 0; this.#origins && link !== undefined && depth < MAX_CAUSES; depth++) {
      const code = this.#origins.get(link);
      if (code !== undefined) return code;
      link = Object(link).cause;
    }
    return undefined;
  }

  /** Tells the layer around this one what class a failure has. */
  handUp(thrown: unknown, code: string): void {
    if (!this.parent) return;
    this.parent.#origins ??= new Map();
    const origins = this.parent.#origins;
    if (origins.size >= MAX_ORIGINS) origins.delete(origins.keys().next().value);
    origins.set(thrown, code);
  }

  /** Whether a layer around this one has taken the fix up for the same operation. */
  #isInside({ id }: Fix): boolean {
    const { type, name } = this.operation;
    for (let outer = this.parent; outer; outer = outer.parent) {
      if (outer.operation.type !== type || outer.operation.name !== name) continue;
      for (const { fix } of outer.arms?.keys() ?? []) if (fix.id === id) return true;
    }
    return false;
  }

  #tell(type: string, fix: Fix): void {
    const { type: operation, name } = this.operation;
    this.call.report({ type, agent: name, attributes: { fix: fix.id, fixType: fix.type } });
    this.#context.diagnostics.debug(() => `${type}: "${fix.id}" on ${operation} "${name}"`);
  }
}

/** With no session to go by, only a fix for all of them applies. */
export function chooseArm(fix: Fix, unit: string | undefined, abTesting: boolean): Arm {
  const { trafficPercentage = 100 } = fix;
  if (trafficPercentage === 0) return "control";
  if (trafficPercentage === 100 || !abTesting) return "treatment";
  return unit === undefined ? "control" : armOf(fix, unit);
}
