import type { Call } from "../call/call.ts";
import { type CallKey, callKey } from "../call/key.ts";
import { processWide } from "../call/process-wide.ts";
import { AgentError } from "../errors/agent-error.ts";

/** A part of a budget. `Infinity` stands for what has no limit. */
export interface Allowance {
  readonly tokens: number;
  readonly costUsd: number;
}

/** An allowance that is set aside for one request. */
export interface Reservation extends Allowance {
  /** Charges what was spent, and frees the rest. Only the first call counts. */
  settle(spent: Allowance): void;
}

export interface LedgerOptions {
  /** The budget around this one, which is charged too. */
  parent?: Ledger;
  /** The part of the limit that one remote call is handed. Default: 1. */
  remoteShare?: number;
}

processWide.ledgerKey ??= callKey("ledger");

/** The innermost budget that a call runs under. */
export const ledgerKey: CallKey<Ledger> = processWide.ledgerKey;

const UNITS = ["tokens", "costUsd"] as const;
type Unit = (typeof UNITS)[number];

/** One budget's figures. They are plain, so that another copy of this package can extend the chain. */
interface Account {
  limit: Allowance;
  readonly remoteShare: number;
  readonly spent: Record<Unit, number>;
  readonly held: Record<Unit, number>;
  holders: number;
  /** Resolves at the next settlement. It is kept on the outermost account. */
  change?: { readonly promise: Promise<void>; readonly resolve: () => void };
}

/** The books of one budget. What is spent and what is reserved never add up to more than its limit. */
export class Ledger {
  /** This budget's account, and then those around it. */
  readonly accounts: readonly [Account, ...Account[]];

  constructor(limit: Allowance, { parent, remoteShare = 1 }: LedgerOptions = {}) {
    const own = { limit, remoteShare, spent: nothing(), held: nothing(), holders: 0 };
    this.accounts = [own, ...(parent?.accounts ?? [])];
  }

  /**
   * Sets aside what `size` asks for, given what is not yet spent. While other reservations stand
   * in the way it waits for them, and asks again. More than is left fails as `budget_exceeded`.
   */
  async reserve(
    call: Call,
    agent: string,
    size: (left: Allowance) => Allowance,
  ): Promise<Reservation> {
    for (let waited = false; ; waited = true) {
      call.throwIfCancelled();
      const left = this.#least(unspent);
      const wanted = size(left);
      const short = UNITS.find((unit) => !(wanted[unit] <= left[unit]));
      if (short) throw exceeded(call, agent, short, wanted[short], left[short]);

      const free = this.#least((account, unit) => unspent(account, unit) - account.held[unit]);
      if (UNITS.every((unit) => wanted[unit] <= Math.max(0, free[unit]))) return this.#hold(wanted);
      if (!waited) call.report({ type: "budget.waited", agent });
      await call.race(() => this.#nextChange());
    }
  }

  /** Sets aside the share that a call to another process may spend. It may be nothing. */
  reserveShare(call: Call, agent: string): Promise<Reservation> {
    return this.reserve(call, agent, () =>
      this.#least((account, unit) =>
        Math.min(unspent(account, unit), account.limit[unit] * account.remoteShare),
      ),
    );
  }

  /** Allows no more spending, and gives the most that was or still may be spent. */
  close(): Allowance {
    const [own] = this.accounts;
    const { spent, held } = own;
    own.limit = nothing();
    this.#announceChange();
    return { tokens: spent.tokens + held.tokens, costUsd: spent.costUsd + held.costUsd };
  }

  #least(amount: (account: Account, unit: Unit) => number): Allowance {
    const least = (unit: Unit) => Math.min(...this.accounts.map((each) => amount(each, unit)));
    return { tokens: least("tokens"), costUsd: least("costUsd") };
  }

  #hold(reserved: Allowance): Reservation {
    for (const account of this.accounts) {
      account.holders++;
      for (const unit of UNITS) account.held[unit] += finite(reserved[unit]);
    }
    let settled = false;
    const settle = (spent: Allowance) => {
      if (settled) return;
      settled = true;
      for (const account of this.accounts) {
        account.holders--;
        for (const unit of UNITS) {
          account.spent[unit] += finite(spent[unit]);
          // A rounding error left behind would have a request wait for no one.
          account.held[unit] = account.holders && account.held[unit] - finite(reserved[unit]);
        }
      }
      this.#announceChange();
    };
    return { ...reserved, settle };
  }

  #nextChange(): Promise<void> {
    const outermost = this.accounts.at(-1) as Account;
    if (outermost.change === undefined) {
      let resolve!: () => void;
      const promise = new Promise<void>((settle) => {
        resolve = settle;
      });
      outermost.change = { promise, resolve };
    }
    return outermost.change.promise;
  }

  #announceChange(): void {
    const outermost = this.accounts.at(-1) as Account;
    outermost.change?.resolve();
    outermost.change = undefined;
  }
}

function nothing(): Record<Unit, number> {
  return { tokens: 0, costUsd: 0 };
}

function unspent({ limit, spent }: Account, unit: Unit): number {
  return Math.max(0, limit[unit] - spent[unit]);
}

/** A unit that has no limit needs no books. */
function finite(amount: number): number {
  return amount === Infinity ? 0 : amount;
}

function exceeded(call: Call, agent: string, unit: Unit, needed: number, left: number): AgentError {
  const limit = unit === "tokens" ? "maxTokens" : "maxCostUsd";
  const show = (amount: number) =>
    unit === "tokens" ? `${Math.floor(amount)} tokens` : `$${Number(amount.toPrecision(3))}`;
  const problem = `A request of "${agent}" may take ${show(needed)}, and the budget has ${show(left)} left (${limit}).`;
  const share = call.hops > 0 ? " Of a caller's budget, a remote call gets only remoteShare." : "";
  return new AgentError("budget_exceeded", problem + share, {
    details: { limit, needed, left },
    local: true,
  });
}
