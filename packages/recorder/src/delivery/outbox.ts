import { AgentError, type Queue, toAgentError } from "@shalejs/core";
import { after } from "@shalejs/core/toolkit";
import type { Problems } from "../problems.ts";
import { Chore } from "./chore.ts";
import type { Tally } from "./tally.ts";

/** A record that is not yet text. It can change until it is sealed. */
export interface Draft {
  /** About how long its text is. */
  chars: number;
  seal(): string;
}

export interface OutboxParts {
  queue: Queue;
  tally: Tally;
  problems: Problems;
  waitMs: number;
  maxRecords: number;
  maxChars: number;
  onSaved(): void;
}

const BATCH_RECORDS = 500;
const BATCH_CHARS = 1_000_000;
const REST_MS = 1000;

/**
 * Where the calling code leaves its records. All else, from making the text onward, happens later.
 * Records wait here while the queue is full, so the only drop for want of room is at this door,
 * where a span can be dropped whole.
 */
export class Outbox {
  readonly #parts: OutboxParts;
  readonly #saver = new Chore(() => this.#save());
  #drafts: Draft[] = [];
  /** A failed push is repeated with the same texts. */
  #sealed: string[] = [];
  #chars = 0;
  /** How many records have had their wait. In it, most spans end and so stay one record. */
  #due = 0;
  #stopTimer: (() => void) | undefined;
  #closing = false;
  #stopped = false;

  constructor(parts: OutboxParts) {
    this.#parts = parts;
    this.#saver.ask();
  }

  get hasRoom(): boolean {
    const { maxRecords, maxChars, tally } = this.#parts;
    return tally.accepted - tally.saved < maxRecords && this.#chars < maxChars;
  }

  /** Whether something new may begin. If not, it is counted as dropped. */
  admits(): boolean {
    if (this.hasRoom && !this.#closing) return true;
    const { tally, problems } = this.#parts;
    tally.dropped++;
    if (this.#closing) problems.lasting("closed", afterClose);
    else problems.lasting("full", noRoom);
    return false;
  }

  /** The end of what was admitted is always let in, but past this point not its result. */
  get overflowing(): boolean {
    return this.#chars >= 2 * this.#parts.maxChars;
  }

  add(draft: Draft): void {
    if (this.#stopped) return void this.admits();
    this.#parts.tally.accepted++;
    this.#chars += draft.chars;
    if (this.#drafts.push(draft) === BATCH_RECORDS) setImmediate(this.#endWait);
    this.#stopTimer ??= after(this.#parts.waitMs, this.#endWait);
  }

  /** Notes that a draft which is waiting here has become longer. */
  grow(draft: Draft, chars: number): void {
    draft.chars += chars;
    this.#chars += chars;
  }

  /** Saves what waits, without delay. */
  hurry(): void {
    this.#endWait();
    this.#saver.hurry();
  }

  /** Tries again with what a full queue would not take. */
  roomMade(): void {
    if (this.#sealed.length > 0) this.#saver.hurry();
  }

  refuseNew(): void {
    this.#closing = true;
  }

  stop(): Promise<void> {
    this.#stopped = true;
    this.#stopTimer?.();
    return this.#saver.stop();
  }

  readonly #endWait = (): void => {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    this.#due = this.#parts.tally.accepted;
    this.#saver.ask();
  };

  async #save(): Promise<number | undefined> {
    const { queue, tally, problems, onSaved } = this.#parts;
    try {
      if (tally.queued === undefined) {
        tally.queued = await queue.size();
        tally.changed();
        onSaved();
      }
      while (tally.saved < this.#due) {
        if (this.#sealed.length === 0) this.#seal();
        const count = await queue.push(this.#sealed);
        for (const text of this.#sealed.splice(0, count)) this.#chars -= text.length;
        tally.saved += count;
        tally.queued += count;
        tally.changed();
        if (count > 0) onSaved();
        if (this.#sealed.length > 0) return REST_MS;
        // Here too, as under a steady load this loop does not end.
        if (tally.saved < this.#due) await this.#recount();
      }
      await this.#recount();
      return undefined;
    } catch (thrown) {
      const { code, message } = toAgentError(thrown);
      const problem = `The queue takes no records, so they wait in memory. ${message}`;
      problems.lasting("queue", () => new AgentError(code, problem, { cause: thrown }));
      return REST_MS;
    }
  }

  /** Another process may have put records into the queue, ahead of this one's. */
  async #recount(): Promise<void> {
    const { queue, tally, onSaved } = this.#parts;
    const asked = tally.recountsAsked;
    if (tally.recounts === asked) return;
    const size = await queue.size();
    // Too high a count does no harm, as the pump corrects it when it finds the queue empty.
    tally.queued = Math.max(tally.queued ?? 0, size);
    tally.recounts = asked;
    tally.changed();
    onSaved();
  }

  #seal(): void {
    let chars = 0;
    for (const draft of this.#drafts) {
      const text = draft.seal();
      this.#chars += text.length - draft.chars;
      chars += text.length;
      if (this.#sealed.push(text) === BATCH_RECORDS || chars >= BATCH_CHARS) break;
    }
    this.#drafts = this.#drafts.slice(this.#sealed.length);
  }
}

function noRoom(): AgentError {
  const problem =
    "Spans are being dropped, as they come faster than they are delivered and the buffer is full (maxBufferedRecords, maxBufferedChars).";
  return new AgentError("overloaded", problem);
}

function afterClose(): AgentError {
  return new AgentError("conflict", "Spans are being dropped, as they came after close().");
}
