import {
  type Agent,
  AgentError,
  type Awaitable,
  type Call,
  type CallEvent,
  type Message,
  sleep,
} from "@shalejs/core";
import { SingleFlight } from "../single-flight.ts";
import { copyReply, type SharedReply, shareReply } from "../stored-reply.ts";
import { textBytes } from "../text-bytes.ts";
import { MemoryRecords } from "./memory-records.ts";
import type { IdempotentPolicy } from "./options.ts";
import type { IdempotencyClaim, IdempotencyLease, IdempotencyRecords } from "./records.ts";
import { identify, NO_REPLY, type RequestId } from "./request.ts";

/** Runs each of one agent's requests once, however often it is repeated. */
export class Deduplicator {
  readonly #next: Agent;
  readonly #records: IdempotencyRecords;
  readonly #policy: IdempotentPolicy;
  readonly #flights: SingleFlight<SharedReply>;
  readonly #counts = { joined: 0, replayed: 0 };

  constructor(next: Agent, records: IdempotencyRecords, policy: IdempotentPolicy) {
    this.#next = next;
    this.#records = records;
    this.#policy = policy;
    this.#flights = new SingleFlight(policy);
  }

  state(): object {
    const held = this.#records instanceof MemoryRecords ? this.#records.size : undefined;
    return { ...this.#counts, inFlight: this.#flights.size, ...held };
  }

  close(): void {
    this.#flights.close();
  }

  async run(input: Message, call: Call): Promise<Message> {
    const { name } = this.#next;
    const { maxBytes, maxInFlight } = this.#policy;
    const id = identify(name, input, call, maxBytes);
    if (id instanceof AgentError) {
      if (call.idempotencyKeySupplied) throw this.#rejected(id, call);
      this.#report(call, "bypassed", { code: id.code });
      return this.#next.process(input, call);
    }

    const flightKey = id.key + id.fingerprint;
    const running = this.#flights.get(flightKey);
    if (running) {
      this.#count(call, "joined");
      return this.#copy((await running.wait(call)).text, call);
    }
    if (this.#flights.full) {
      const problem = `Agent "${name}" is running ${maxInFlight} requests (maxInFlight). Try again.`;
      throw this.#rejected(new AgentError("overloaded", problem, { local: true }), call);
    }
    const flight = this.#flights.start(flightKey, call, (load) => this.#answer(id, input, load));
    return (await flight.wait(call)).reply;
  }

  async #answer(id: RequestId, input: Message, load: Call): Promise<SharedReply> {
    let claim = await this.#claim(id, load);
    if (claim.state === "running") this.#count(load, "joined");
    while (claim.state === "running") {
      await sleep(claim.retryAfterMs, load);
      claim = await this.#claim(id, load);
    }
    if (claim.state === "claimed") return this.#execute(claim, id, input, load);
    if (claim.state === "conflict") {
      const problem = `Agent "${this.#next.name}" has had this idempotency key with another message. Use a new key for each request.`;
      throw this.#rejected(new AgentError("conflict", problem), load);
    }
    const reply = this.#copy(claim.record, load);
    this.#count(load, "replayed");
    return { reply, text: claim.record };
  }

  /** Not raced against cancellation: a lease that comes late must still be released. */
  async #claim({ key, fingerprint }: RequestId, load: Call): Promise<IdempotencyClaim> {
    try {
      return await this.#records.claim(key, fingerprint);
    } catch (cause) {
      this.#report(load, "backend_failed", { operation: "claim" });
      const problem = `Agent "${this.#next.name}" was not called, since its idempotency backend failed. Try again with the same key.`;
      throw new AgentError("unavailable", problem, { cause, local: true });
    }
  }

  async #execute(
    lease: IdempotencyLease,
    { key, fingerprint }: RequestId,
    input: Message,
    load: Call,
  ): Promise<SharedReply> {
    const { maxBytes, ttlMs } = this.#policy;
    // The first outcome counts, and the caller hears of it whether or not the backend does.
    let settling: Promise<void> | undefined;
    const settle = (operation: string, tell: () => Awaitable<void>) => {
      settling ??= (async () => tell())().catch(() =>
        this.#report(load, "backend_failed", { operation }),
      );
      return settling;
    };
    const release = () => settle("release", () => lease.release());
    // At once, so that a caller who cancels and tries again finds the key free.
    const stopWatching = load.onCancel(release);
    try {
      const shared = shareReply(await this.#next.process(input, load));
      const { text } = shared;
      const fits = text !== undefined && textBytes(key, fingerprint, text) <= maxBytes;
      if (!fits) this.#report(load, "not_stored", { reason: text ? "too_large" : "unsupported" });
      await settle("complete", () => lease.complete(fits ? text : NO_REPLY, ttlMs));
      return shared;
    } catch (thrown) {
      await release();
      throw thrown;
    } finally {
      stopWatching();
    }
  }

  #copy(record: string | undefined, call: Call): Message {
    const reply = copyReply(record);
    if (reply) return reply;
    const problem = `Agent "${this.#next.name}" has already done this request, but its reply cannot be replayed: it was over maxBytes, held a value that cannot be stored, or its record is unreadable.`;
    throw this.#rejected(
      new AgentError("failed", problem, { retryable: false, local: true }),
      call,
    );
  }

  #rejected(error: AgentError, call: Call): AgentError {
    this.#report(call, "rejected", { code: error.code });
    return error;
  }

  #count(call: Call, what: "joined" | "replayed"): void {
    this.#counts[what]++;
    this.#report(call, what);
  }

  #report(call: Call, what: string, attributes?: CallEvent["attributes"]): void {
    const agent = this.#next.name;
    call.report({ type: `idempotent.${what}`, agent, ...(attributes && { attributes }) });
  }
}
