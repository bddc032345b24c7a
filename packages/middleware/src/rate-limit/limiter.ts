import { type Agent, AgentError, type Call, type Message } from "@shalejs/core";
import { notify, now } from "@shalejs/core/toolkit";
import type { TokenBuckets, TokenReservation } from "./buckets.ts";
import { type Claim, claimFor, usedBy } from "./claim.ts";
import { Crossings } from "./crossings.ts";
import type { RateLimitSettings } from "./options.ts";
import { WaitingLine } from "./waiting-line.ts";

const WHY_NOT_WAIT = {
  max_wait: "which is longer than maxWaitMs",
  deadline: "which is past the call's deadline",
  queue_full: "and too many calls are waiting (maxQueue)",
};

/** Puts calls through one limit: the buckets say how long each waits, and it keeps them in line. */
export class Limiter {
  readonly #settings: RateLimitSettings;
  readonly #buckets: TokenBuckets;
  /** Only the keys that have a call waiting. */
  readonly #lines = new Map<string, WaitingLine>();
  readonly #crossings = new Crossings();
  #waiting = 0;

  constructor(settings: RateLimitSettings, buckets: TokenBuckets) {
    this.#settings = settings;
    this.#buckets = buckets;
  }

  state(): object {
    return { ...this.#buckets.state?.(), waiting: this.#waiting };
  }

  run(next: Agent, input: Message, call: Call): Promise<Message> {
    const claim = claimFor(this.#settings, next, input, call);
    // A call whose turn comes at its very deadline could do nothing with it.
    const patienceMs = Math.min(this.#settings.maxWaitMs, Math.max(0, call.remainingMs() - 1));
    const answer = this.#buckets.reserve(claim.key, claim.cost, patienceMs);
    return "then" in answer ? this.#proceedLater(claim, answer) : this.#proceed(claim, answer);
  }

  /** Tokens that are granted after a cancel go the usual way, and so are given back. */
  #proceedLater(claim: Claim, answer: PromiseLike<TokenReservation>): Promise<Message> {
    const crossed = this.#crossings.open(claim.key);
    const outcome = answer.then(
      ({ granted, waitMs }) => {
        const soonerMs = this.#msToEarn(crossed());
        const dueMs = granted && waitMs > 0 ? Math.max(0, waitMs - soonerMs) : waitMs;
        return this.#proceed(claim, { granted, waitMs: dueMs });
      },
      (thrown) => {
        crossed();
        throw thrown;
      },
    );
    outcome.then(undefined, ignore);
    return claim.call.race(() => outcome);
  }

  #proceed(claim: Claim, { granted, waitMs }: TokenReservation): Promise<Message> {
    const { maxWaitMs, maxQueue } = this.#settings;
    if (!granted) {
      return Promise.reject(refuse(claim, waitMs, waitMs > maxWaitMs ? "max_wait" : "deadline"));
    }
    if (claim.call.cancelled) {
      // Its tokens were due after those of the calls in line, so their turns come no sooner.
      this.#adjust(claim.key, claim.cost);
      return Promise.reject(claim.call.cancelReason);
    }
    if (waitMs === 0 && !this.#lines.has(claim.key)) return this.#start(claim);
    if (this.#waiting < maxQueue) return this.#startInTurn(claim, waitMs);
    this.#adjust(claim.key, claim.cost);
    return Promise.reject(refuse(claim, waitMs, "queue_full"));
  }

  async #startInTurn(claim: Claim, waitMs: number): Promise<Message> {
    const { next, call } = claim;
    const since = now();
    const laterMs = await call.race(() => this.#turn(claim, waitMs));
    if (laterMs > 0) throw refuse(claim, laterMs, "max_wait");
    const attributes = { waitedMs: now() - since };
    if (!call.cancelled) call.report({ type: "rate_limit.waited", agent: next.name, attributes });
    return this.#start(claim);
  }

  /** Waits in line, as `Waiter.wake` says. A call that does not get its turn gives its tokens back. */
  #turn({ key, cost, call }: Claim, waitMs: number): Promise<number> {
    return new Promise((resolve) => {
      const line = this.#lines.get(key) ?? new WaitingLine(() => this.#lines.delete(key));
      const wake = (laterMs: number) => {
        stopListening();
        this.#waiting--;
        if (laterMs > 0) this.#adjust(key, cost);
        resolve(laterMs);
      };
      const latestAt = now() + this.#settings.maxWaitMs;
      const place = line.join({ earnMs: this.#msToEarn(cost), latestAt, wake }, waitMs);
      const stopListening = call.onCancel(() => {
        wake(Infinity);
        line.leave(place);
      });
      this.#waiting++;
      this.#lines.set(key, line);
      if (place.previous === undefined) line.advance();
    });
  }

  #start(claim: Claim): Promise<Message> {
    const { next, input, call } = claim;
    if (call.cancelled) this.#settle(claim, 0);
    const pending = next.process(input, call);
    if (this.#settings.actualCost === undefined) return pending;
    return pending.then((output) => {
      // The reply is paid for, so a fault in counting its cost is printed and does not lose it.
      notify(() => this.#settle(claim, usedBy(this.#settings, claim, output)), undefined);
      return output;
    });
  }

  #settle({ key, cost }: Claim, used: number): void {
    if (used === cost) return;
    this.#adjust(key, cost - used);
    this.#lines.get(key)?.delay(this.#msToEarn(used - cost));
  }

  #adjust(key: string, tokens: number): void {
    if (tokens === 0) return;
    this.#crossings.note(key, tokens);
    // No caller waits for a shared backend to do this, or fails with it.
    this.#buckets.adjust(key, tokens)?.then(undefined, ignore);
  }

  #msToEarn(tokens: number): number {
    return (tokens * 1000) / this.#settings.perSecond;
  }
}

function refuse(
  { next, call }: Claim,
  waitMs: number,
  reason: keyof typeof WHY_NOT_WAIT,
): AgentError {
  const agent = next.name;
  const retryAfterMs = Math.ceil(waitMs);
  call.report({ type: "rate_limit.rejected", agent, attributes: { reason, retryAfterMs } });
  const problem = `Agent "${agent}" is over its rate limit for ${retryAfterMs} ms more, ${WHY_NOT_WAIT[reason]}.`;
  return new AgentError("rate_limited", problem, {
    retryAfterMs,
    details: { reason },
    local: true,
  });
}

function ignore(): void {}
