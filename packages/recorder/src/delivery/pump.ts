import { AgentError, type Call, toAgentError } from "@shalejs/core";
import { Chore } from "./chore.ts";
import { Round } from "./round.ts";
import { type SenderParts, send } from "./sender.ts";

export interface PumpParts extends SenderParts {
  workers: number;
  /** Cancelled when the recorder stops. */
  call: Call;
  onRemoved(): void;
}

const ROUND_RECORDS = 1500;
const ROUND_CHARS = 4_000_000;
const REST_MS = 2000;
const MAX_REST_MS = 300_000;

/** Moves records from the queue to the server. One leaves the queue only when it is dealt with. */
export class Pump {
  readonly #parts: PumpParts;
  /** Outlasts an outage, so that what was delivered before it is not sent again. */
  #round: Round | undefined;
  /** How many of the round's items have left the queue. */
  #removed = 0;
  #needsPing = true;
  readonly chore: Chore = new Chore(() => this.#drain());

  constructor(parts: PumpParts) {
    this.#parts = parts;
  }

  async #drain(): Promise<number | undefined> {
    const { server, call } = this.#parts;
    try {
      for (;;) {
        this.#round ??= await this.#nextRound();
        const round = this.#round;
        if (round === undefined) return undefined;
        if (this.#needsPing) await server.ping(call);
        this.#needsPing = false;
        await this.#work(round).finally(() => this.#remove(round));
        if (call.cancelled) return undefined;
      }
    } catch (thrown) {
      return call.cancelled ? undefined : this.#stall(toAgentError(thrown));
    }
  }

  async #nextRound(): Promise<Round | undefined> {
    const { queue, tally, problems } = this.#parts;
    const { saved } = tally;
    const items = await queue.peek(ROUND_RECORDS, ROUND_CHARS);
    if (items.length === 0) {
      // The count is only this process's, and another may have used the queue.
      tally.queued = tally.saved - saved;
      tally.changed();
      return undefined;
    }
    const round = new Round(items);
    tally.dropped += round.damaged;
    if (round.damaged > 0) {
      const problem = `${round.damaged} items in the queue are not records, and were dropped.`;
      problems.lasting("refused", () => new AgentError("invalid_input", problem));
    }
    this.#removed = 0;
    return round;
  }

  /** Keeps the workers busy. After an outage has met one, the others only finish their request. */
  async #work(round: Round): Promise<void> {
    const { server, workers, call } = this.#parts;
    const busy = new Set<Promise<unknown>>();
    const outages: unknown[] = [];
    for (;;) {
      const free = busy.size < workers && outages.length === 0;
      const batch = free ? round.take(server) : [];
      if (batch.length > 0) {
        const worker: Promise<unknown> = send(batch, this.#parts, call)
          .catch((error) => outages.push(error))
          .finally(() => busy.delete(worker));
        busy.add(worker);
      } else if (busy.size > 0) await Promise.race(busy);
      else if (outages.length > 0) throw outages[0];
      else return;
    }
  }

  async #remove(round: Round): Promise<void> {
    const { queue, tally, onRemoved } = this.#parts;
    const finished = round.finished();
    const items = finished.slice(this.#removed);
    if (items.length === 0) return;
    await queue.remove(items);
    this.#removed = finished.length;
    const whole = finished.length === round.items.length;
    if (whole) this.#round = undefined;
    tally.settled = whole ? 0 : Math.max(0, tally.settled - items.length);
    tally.removed += items.length;
    tally.queued = (tally.queued ?? 0) - items.length;
    tally.changed();
    onRemoved();
  }

  #stall(error: AgentError): number {
    const { tally, problems } = this.#parts;
    const { code, message, retryable, retryAfterMs = 0, details } = error;
    this.#needsPing = true;
    const problem = `Records cannot be delivered, and wait in the queue. ${message}`;
    problems.lasting("stalled", () => new AgentError(code, problem, { details, cause: error }));
    if (!retryable) tally.deadEnds++;
    tally.changed();
    return Math.min(MAX_REST_MS, Math.max(REST_MS, retryAfterMs));
  }
}
