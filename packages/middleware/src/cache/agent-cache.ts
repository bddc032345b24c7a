import {
  type Agent,
  AgentError,
  type Awaitable,
  type Call,
  contextKey,
  type Message,
  toAgentError,
} from "@shalejs/core";
import { type Flight, SingleFlight } from "../single-flight.ts";
import { copyReply, type SharedReply, shareReply } from "../stored-reply.ts";
import type { CacheEntries } from "./entries.ts";
import { cacheKey } from "./key.ts";
import { MemoryEntries } from "./memory-entries.ts";
import type { CachePolicy } from "./options.ts";
import { type Lookup, Shelf } from "./shelf.ts";
import { type CacheStats, Tally } from "./tally.ts";

/** The cache in front of one agent. */
export class AgentCache {
  readonly #next: Agent;
  readonly #policy: CachePolicy;
  readonly #entries: CacheEntries;
  readonly #tally: Tally;
  readonly #shelf: Shelf;
  readonly #flights: SingleFlight<SharedReply>;
  /** For each load on a shared backend, the version that its key had when it began. */
  readonly #versions = new WeakMap<Flight<SharedReply>, string>();

  constructor(next: Agent, entries: CacheEntries, policy: CachePolicy) {
    this.#next = next;
    this.#policy = policy;
    this.#entries = entries;
    this.#tally = new Tally(next.name);
    this.#shelf = new Shelf(entries, policy, this.#tally);
    this.#flights = new SingleFlight(policy);
  }

  get agent(): string {
    return this.#next.name;
  }

  stats(): CacheStats {
    const held = this.#entries instanceof MemoryEntries ? this.#entries.size : undefined;
    return { ...this.#tally.counts, inFlight: this.#flights.size, ...held };
  }

  run(input: Message, call: Call): Message | Promise<Message> {
    if (!this.#policy.key && call.get(contextKey) !== undefined) {
      return this.#bypass("context", input, call);
    }
    if (input.metadata.resume !== undefined) return this.#bypass("resume", input, call);
    const key = cacheKey(this.agent, input, call, this.#policy);
    if (key === undefined) return this.#bypass("no_key", input, call);

    const running = this.#flights.get(key);
    if (!running || !this.#versions.has(running)) return this.#answer(key, input, call);
    // Another process may have invalidated the key since that load began.
    return call
      .race(() => this.#shelf.read(key, call))
      .then((lookup) => {
        this.#dropIfOutdated(key, running, lookup);
        return this.#answer(key, input, call);
      });
  }

  #answer(key: string, input: Message, call: Call): Message | Promise<Message> {
    const { chunkCount } = call;
    const recover = (thrown: unknown) => {
      if (call.chunkCount > chunkCount) throw thrown;
      return this.#staleIfError(thrown, key, call);
    };
    const running = this.#flights.get(key);
    if (running) {
      this.#tally.report(call, "cache.joined");
      return running
        .wait(call)
        .then(({ text }) => copyReply(text) ?? this.#bypass("unsupported", input, call), recover);
    }

    const lookup = this.#shelf.read(key, call);
    const served = lookup instanceof Promise ? undefined : this.#serve(lookup, input, call, true);
    if (served) return served.reply;
    if (this.#flights.full) return this.#bypass("in_flight", input, call);

    // A slow read is part of the flight. Outside it, a load could come and go during the read.
    const flight = this.#flights.start(key, call, async (load, isCurrent) => {
      const ready = lookup instanceof Promise ? await lookup : lookup;
      load.throwIfCancelled();
      const found = this.#serve(ready, input, load, isCurrent());
      if (found) return found;
      if (isCurrent()) this.#noteVersion(key, ready);
      return this.#miss(ready, input, load, isCurrent);
    });
    return flight.wait(call).then(({ reply }) => reply, recover);
  }

  async invalidate(input: Message, call: Call): Promise<void> {
    const key = cacheKey(this.agent, input, call, this.#policy);
    if (key === undefined) return;
    const dropLoads = () => {
      this.#flights.drop(key);
      this.#flights.drop(refreshKey(key));
    };
    await forget(dropLoads, () => this.#entries.delete(key));
  }

  clear(): Promise<void> {
    return forget(
      () => this.#flights.dropAll(),
      () => this.#entries.clear(),
    );
  }

  close(): void {
    this.#flights.close();
  }

  #bypass(reason: string, input: Message, call: Call): Promise<Message> {
    this.#tally.report(call, "cache.bypassed", { reason });
    return this.#next.process(input, call);
  }

  /** The reply that was found, if it is still good. A stale one starts its own replacement. */
  #serve(lookup: Lookup, input: Message, call: Call, mayRefresh: boolean): SharedReply | undefined {
    if (lookup.staleForMs >= this.#policy.staleWhileRevalidateMs) return undefined;
    if (lookup.staleForMs < 0) {
      this.#tally.report(call, "cache.hit");
    } else {
      this.#tally.report(call, "cache.stale", { reason: "revalidating" });
      if (mayRefresh) this.#refresh(lookup, input, call);
    }
    return lookup.found;
  }

  async #miss(
    lookup: Lookup,
    input: Message,
    load: Call,
    isCurrent: () => boolean,
  ): Promise<SharedReply> {
    const key = refreshKey(lookup.key);
    const refresh = this.#flights.get(key);
    if (refresh && !this.#dropIfOutdated(key, refresh, lookup)) {
      this.#tally.report(load, "cache.joined");
      const { text } = await refresh.wait(load);
      const reply = copyReply(text);
      if (reply) return { reply, text };
    }
    this.#tally.report(load, "cache.miss");
    return this.#load(lookup, input, load, isCurrent);
  }

  async #load(
    lookup: Lookup,
    input: Message,
    load: Call,
    isCurrent: () => boolean,
  ): Promise<SharedReply> {
    const reply = await this.#next.process(input, load);
    if (isPaused(reply)) {
      this.#tally.report(load, "cache.not_stored", { reason: "paused" });
      return { reply, text: undefined };
    }
    const shared = shareReply(reply);
    if (isCurrent()) void this.#shelf.write(lookup, shared.text, load);
    return shared;
  }

  #refresh(lookup: Lookup, input: Message, call: Call): void {
    const key = refreshKey(lookup.key);
    if (this.#flights.get(key) || this.#flights.full) return;
    const flight = this.#flights.startUnattended(key, call, (load, isCurrent) =>
      this.#load(lookup, input, load, isCurrent).catch((thrown) => {
        this.#tally.report(load, "cache.refresh_failed", { code: toAgentError(thrown).code });
        throw thrown;
      }),
    );
    this.#noteVersion(key, lookup);
    const timeoutMs = this.#policy.refreshTimeoutMs;
    flight.cancelUnlessJoined(timeoutMs, () => {
      const problem = `Agent "${this.agent}" did not finish within ${timeoutMs} ms (refreshTimeoutMs).`;
      return new AgentError("timeout", problem, { details: { limit: "refresh", timeoutMs } });
    });
  }

  #noteVersion(key: string, { slot }: Lookup): void {
    const flight = this.#flights.get(key);
    if (flight && slot?.version !== undefined) this.#versions.set(flight, slot.version);
  }

  #dropIfOutdated(key: string, flight: Flight<SharedReply>, { slot }: Lookup): boolean {
    const [before, now] = [this.#versions.get(flight), slot?.version];
    const outdated = before !== undefined && now !== undefined && before !== now;
    if (outdated && this.#flights.get(key) === flight) this.#flights.drop(key);
    return outdated;
  }

  async #staleIfError(thrown: unknown, key: string, call: Call): Promise<Message> {
    const { staleIfErrorMs } = this.#policy;
    if (staleIfErrorMs === 0 || call.cancelled) throw thrown;
    const { code, retryable } = toAgentError(thrown);
    // An open circuit is not worth a retry, but it is an outage and no verdict on the request.
    if (!retryable && code !== "circuit_open") throw thrown;
    // Read again, since the entry may have aged or been invalidated during the load.
    const { found, staleForMs } = await call.race(() => this.#shelf.read(key, call));
    if (found === undefined || staleForMs >= staleIfErrorMs) throw thrown;
    this.#tally.report(call, "cache.stale", { reason: "error", code });
    return found.reply;
  }
}

/** A graph's question for one caller. Anyone who got a copy would answer that caller's run. */
function isPaused({ metadata }: Message): boolean {
  return metadata.status === "paused" && metadata.runId !== undefined;
}

/** A refresh has a key of its own, so that callers get the stale reply and do not join it. */
function refreshKey(key: string): string {
  return `refresh ${key}`;
}

async function forget(dropLoads: () => void, remove: () => Awaitable<void>): Promise<void> {
  dropLoads();
  const removal = remove();
  if (removal === undefined) return;
  await removal;
  // A read that began in the meantime may have seen the old entry.
  dropLoads();
}
