import { isDeepStrictEqual } from "node:util";
import { type Agent, AgentError, toAgentError } from "@shalejs/core";
import type { Act } from "../records/lifecycle.ts";
import { checkRoom, type Records } from "../records/records.ts";
import { Turns } from "../turns.ts";
import type { Failure, FixRecord } from "../types.ts";
import { aim } from "./aim.ts";
import { askModel } from "./ask-model.ts";
import { remediesFor } from "./rules.ts";

export interface ProposalsOptions {
  readonly proposer: Agent | undefined;
  report(error: unknown): void;
}

/** Writes proposals for groups of failures. A proposal does nothing until a person approves it. */
export class Proposals {
  readonly #records: Records;
  readonly #options: ProposalsOptions;
  readonly #closing = new AbortController();
  /** One at a time, so that an outage does not become a flood of model requests. */
  readonly #unasked = new Turns<Failure>(async (_key, failures) => {
    for (const failure of failures) await this.#volunteer(failure).catch(this.#options.report);
  });

  constructor(records: Records, options: ProposalsOptions) {
    this.#records = records;
    this.#options = options;
  }

  /** Proposes a fix that has not been tried for this group. */
  async propose(failure: Failure, by: Act["by"]): Promise<FixRecord> {
    const record = await this.#write(failure, await this.#triedFor(failure), by);
    if (record) return record;
    const problem = `There is no further fix to propose for ${failure.code}.`;
    throw new AgentError("not_found", `${problem} Write one, and give it to "shale fixes apply".`);
  }

  /** Proposes a group's first fix, in the background. */
  volunteer(failure: Failure): void {
    this.#unasked.add("", failure).catch(this.#options.report);
  }

  close(): Promise<void> {
    this.#closing.abort();
    return this.#unasked.drain();
  }

  async #volunteer(failure: Failure): Promise<void> {
    if (failure.code.includes(".GUARD.")) return;
    const tried = await this.#triedFor(failure);
    if (tried.length === 0) await this.#write(failure, tried, { kind: "dashboard" });
  }

  async #triedFor({ id }: Failure): Promise<FixRecord[]> {
    const all = await this.#records.list();
    checkRoom(all);
    return all.filter(({ failureId }) => failureId === id);
  }

  async #write(
    failure: Failure,
    tried: readonly FixRecord[],
    by: Act["by"],
  ): Promise<FixRecord | undefined> {
    const { proposer, report } = this.#options;
    const { signal } = this.#closing;
    const about = { project: failure.project, failureId: failure.id };
    let detail: string | undefined;
    if (proposer && !signal.aborted) {
      try {
        const fix = await askModel(proposer, { failure, tried }, signal);
        return (await this.#records.create({ ...about, fix, origin: "model" }, { by })).record;
      } catch (cause) {
        const { code, message } = toAgentError(cause);
        detail = `The model gave no usable fix (${code}), so a rule wrote this one.`;
        if (!signal.aborted)
          report(new Error(`The proposer of fixes failed: ${message}`, { cause }));
      }
    }
    const remedy = remediesFor(failure).find(({ type, config }) =>
      tried.every(({ fix }) => fix.type !== type || !isDeepStrictEqual(fix.config, config)),
    );
    if (!remedy) return undefined;
    const draft = { ...about, fix: aim(remedy, failure), origin: "rule" } as const;
    return (await this.#records.create(draft, { by, detail })).record;
  }
}
