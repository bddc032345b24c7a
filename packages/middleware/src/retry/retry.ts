import {
  type Agent,
  type AgentError,
  type Call,
  defineMiddleware,
  type Message,
  type Middleware,
  sleep,
  toAgentError,
  usageOf,
} from "@shalejs/core";
import { metered } from "@shalejs/core/toolkit";
import { LoadBudget } from "../load-budget.ts";
import { expire } from "../time-limit.ts";
import { backoffMs } from "./backoff.ts";
import { type RetryOptions, type RetryPolicy, retryPolicy } from "./options.ts";

/**
 * Tries again after a failure that may pass, with exponential backoff and jitter. It honours wait
 * hints, never sleeps past the deadline, never repeats a stream that has begun, and leaves alone a
 * failure that an inner retry has given up on, in this process or another.
 */
export function retry(options: RetryOptions = {}): Middleware {
  const policy = retryPolicy(options);
  return defineMiddleware(
    "retry",
    (next) => {
      const retrier = new Retrier(next, policy);
      return { handle: (input, call) => retrier.run(input, call), state: () => retrier.state() };
    },
    { options: policy, prompt: true },
  );
}

class Retrier {
  readonly #next: Agent;
  readonly #policy: RetryPolicy;
  readonly #budget: LoadBudget | undefined;

  constructor(next: Agent, policy: RetryPolicy) {
    const { budget } = policy;
    this.#next = next;
    this.#policy = policy;
    this.#budget = budget ? new LoadBudget({ ...budget, floor: budget.minRetries }) : undefined;
  }

  state(): object {
    return { budgetLeft: this.#budget?.available };
  }

  /** The first attempt stays out of the async loop, which a healthy call would pay for. */
  run(input: Message, call: Call): Promise<Message> {
    this.#budget?.countCall();
    const { chunkCount } = call;
    const first = call.with(FIRST_ATTEMPT);
    return this.#attempt(input, first).catch((thrown) =>
      // The failed attempts were paid for too.
      metered(call, (own) => this.#recover(input, own, chunkCount, first, thrown), usageOf(thrown)),
    );
  }

  async #recover(
    input: Message,
    call: Call,
    chunkCount: number,
    first: Call,
    firstThrown: unknown,
  ): Promise<Message> {
    let tried = first;
    let thrown = firstThrown;
    for (;;) {
      const delayMs =
        call.chunkCount > chunkCount ? undefined : await this.#delayAfter(tried, thrown);
      if (delayMs === undefined) throw thrown;
      await sleep(delayMs, call);
      tried = call.with({ attempt: tried.attempt + 1 });
      try {
        return await this.#attempt(input, tried);
      } catch (error) {
        thrown = error;
      }
    }
  }

  #attempt(input: Message, call: Call): Promise<Message> {
    const plain =
      this.#policy.attemptTimeoutMs === undefined && call.attempt === 1 && !call.watches("chunks");
    return plain ? this.#next.process(input, call) : this.#forked(input, call);
  }

  /** A fork has a signal of its own, and drops the chunks that a failed attempt sends late. */
  #forked(input: Message, call: Call): Promise<Message> {
    const next = this.#next;
    const { attemptTimeoutMs: timeoutMs } = this.#policy;
    const timeoutError = () => expire(call, next.name, "attempt", timeoutMs ?? Infinity);
    return call.fork({ timeoutMs, timeoutError }, (fork) => next.process(input, fork));
  }

  /** How long to wait before the next attempt, or `undefined` if there is to be none. */
  async #delayAfter(tried: Call, thrown: unknown): Promise<number | undefined> {
    const { maxAttempts, retryIf, retryNested } = this.#policy;
    if (tried.cancelled || maxAttempts === 1) return undefined;
    if (!retryNested && tried.gaveUpOn(thrown)) return undefined;
    const { attempt } = tried;
    const error = toAgentError(thrown);
    const wanted = retryIf
      ? await tried.race(() => retryIf(error, attempt, tried))
      : error.retryable;
    if (!wanted) return undefined;

    const agent = this.#next.name;
    const { code } = error;
    const delayMs = Math.max(backoffMs(this.#policy, attempt), error.retryAfterMs ?? 0);
    const reason = this.#obstacle(tried, error, delayMs);
    if (reason === undefined) {
      tried.report({ type: "retry.scheduled", agent, attributes: { attempt, code, delayMs } });
      return delayMs;
    }
    tried.giveUp(thrown);
    tried.report({ type: "retry.gave_up", agent, attributes: { attempt, code, reason } });
    return undefined;
  }

  /** What stands in the way of a retry. If nothing does, the retry is charged to the budget. */
  #obstacle(tried: Call, { retryAfterMs }: AgentError, delayMs: number): string | undefined {
    if (tried.attempt >= this.#policy.maxAttempts) return "attempts";
    if (delayMs >= tried.remainingMs()) return "deadline";
    // A server that says when to come back has invited the retry, so that one is free.
    if (retryAfterMs !== undefined) {
      return retryAfterMs > this.#policy.maxRetryAfterMs ? "wait_hint" : undefined;
    }
    return this.#budget?.trySpend() === false ? "budget" : undefined;
  }
}

const FIRST_ATTEMPT = { attempt: 1 };
