import {
  type Agent,
  AgentError,
  type Call,
  defineAgent,
  type ErrorCode,
  message,
  reply,
  wrap,
} from "@shalejs/core";
import { type RetryOptions, retry } from "@shalejs/middleware";
import type { RunRecord } from "../record.ts";
import type { Api, Refusal } from "./api.ts";
import type { Batching } from "./round.ts";

type Attempt = (signal: AbortSignal) => Promise<void>;

const MAX_BULK_ITEMS = 500;
/** These say nothing about the record that met them. */
const OUTAGES: readonly ErrorCode[] = [
  "unavailable",
  "timeout",
  "rate_limited",
  "overloaded",
  "unauthenticated",
  "budget_exceeded",
  "cancelled",
];

/** What the recorder has learnt of its server, and how it tries again there. */
export class Server implements Batching {
  readonly api: Api;
  /** Unknown until the server has answered a ping. */
  isShale: boolean | undefined;
  maxItems: number = MAX_BULK_ITEMS;
  #hasBulk = true;
  readonly #retrying: Agent<Attempt, undefined>;
  /** The failures that the user's own test would not have tried again. */
  readonly #declined = new WeakSet<object>();

  constructor(api: Api, options: RetryOptions = {}) {
    this.api = api;
    const { retryIf } = options;
    const once = defineAgent<Attempt, undefined>("recorder", async ({ content: attempt }, call) => {
      await attempt(call.signal);
      return reply(undefined);
    });
    const policy: RetryOptions = {
      maxAttempts: 4,
      initialDelayMs: 250,
      attemptTimeoutMs: 10_000,
      // A longer wait is spent at rest, where it does not keep the process alive.
      maxRetryAfterMs: 2000,
      budget: false,
      ...options,
    };
    if (typeof retryIf === "function") {
      policy.retryIf = async (error, ...rest) => {
        const wanted = await retryIf(error, ...rest);
        if (!wanted && error.retryable) this.#declined.add(error);
        return wanted;
      };
    }
    this.#retrying = wrap(once, retry(policy));
  }

  get chains(): boolean {
    return this.isShale === true;
  }

  /** Of the bulk names for instances, only that for registering is known to hold on other servers. */
  readonly takes = ({ action }: RunRecord): boolean =>
    this.#hasBulk &&
    (this.chains || (action !== "agent_instances/start" && action !== "agent_instances/finish"));

  async retrying(call: Call, attempt: Attempt): Promise<void> {
    await this.#retrying.process(message(attempt), call);
  }

  /** Checks that the server is there and takes the token, and learns what kind it is. */
  ping(call: Call): Promise<void> {
    return this.retrying(call, async (signal) => {
      const answer = await this.api.request("/ping", undefined, signal).catch((error) => {
        // Only in the API's own words: a proxy also says 404, while its server is away.
        if (lacksRoute(error) && error.details.code !== undefined) return undefined;
        throw error;
      });
      if (answer) this.isShale = Object(answer.details).shale !== undefined;
      this.#hasBulk = true;
    });
  }

  /** Whether a failure is the server's or the network's, so that the record must be kept. */
  isOutage(error: AgentError): boolean {
    return OUTAGES.includes(error.code) && !this.#declined.has(error);
  }

  /** A lone record counts too, or requests that had shrunk to one would stay so. */
  worked(): void {
    this.maxItems = Math.min(MAX_BULK_ITEMS, Math.ceil(this.maxItems * 1.1));
  }

  /** Learns from a bulk request that failed as a whole. Says whether the next will differ. */
  bulkFailed(error: AgentError, items: number): boolean {
    if (lacksRoute(error)) {
      this.#hasBulk = false;
      return true;
    }
    // A proxy may hang up on a large body, and a slow server may need more time than it has.
    const tooMuch = error.code === "too_large";
    if (tooMuch || error.code === "timeout" || error.code === "unavailable") this.shrink(items);
    return tooMuch;
  }

  /** Makes later requests half the size of one with this many items. */
  shrink(items: number): void {
    this.maxItems = Math.min(this.maxItems, Math.ceil(items / 2));
  }
}

function lacksRoute(error: unknown): boolean {
  const { status }: Refusal = (error instanceof AgentError && error.details) || {};
  return status === 404 || status === 405 || status === 501;
}
