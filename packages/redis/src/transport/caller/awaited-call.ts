import { AgentError } from "@shalejs/core";
import { now } from "@shalejs/core/toolkit";
import {
  type Exchange,
  type Frame,
  isLast,
  parseJson,
  type Receiver,
  readFrame,
  serializeFrame,
  tooLarge,
} from "@shalejs/wire";
import { type Letter, WINDOW_BYTES } from "../letter.ts";
import type { Order } from "./intake.ts";
import type { Session, Waiter } from "./session.ts";

/** One request, as the wire layer hands it to a transport. */
export interface Outgoing {
  readonly request: Frame;
  readonly headers: Order["headers"];
  readonly receiver: Receiver;
  readonly maxMessageBytes: number;
}

/** A call whose caller waits: it adds the job, and passes on the frames that come to the inbox. */
export class AwaitedCall implements Waiter, Exchange {
  queued = false;
  protected readonly session: Session;
  protected readonly outgoing: Outgoing;
  protected ended = false;
  readonly #order: Order;
  #added: Promise<void> | undefined;
  #chunks = 0;
  /** The worker's count of bytes: the latest, and the last that it had back as credit. */
  #sent = 0;
  #read = 0;
  #owed = 0;
  #paused = false;

  constructor(session: Session, outgoing: Outgoing) {
    const { request, headers, maxMessageBytes } = outgoing;
    const { text } = serializeFrame(request, maxMessageBytes);
    this.session = session;
    this.outgoing = outgoing;
    this.#order = { id: request.id, request: text, headers, madeAt: now() };
    session.join(request.id, this);
  }

  start(): void {
    this.enqueue({}, () => {
      this.queued = true;
    });
  }

  receive(letter: Letter, text: string): void {
    if (letter.type === "lost") this.fail(lost(text));
    else if (letter.type === "ping") this.#repay();
    else if (letter.type === "frame") this.deliver(text, letter.chunks, letter.sent);
  }

  fail(error: AgentError): void {
    this.end();
    this.outgoing.receiver.fail(error);
  }

  pause(): void {
    this.#paused = true;
  }

  resume(): void {
    this.#paused = false;
    if (this.#owed >= WINDOW_BYTES / 2 && !this.ended) this.#repay();
  }

  cancel(): void {
    if (this.#added && !this.ended) this.session.cancel(this.#order.id, this.#added);
    this.end();
  }

  protected enqueue(changes: Partial<Order>, onQueued: () => void): void {
    this.#added = this.session.add({ ...this.#order, ...changes });
    this.#added.then(onQueued, (error) => this.fail(error));
  }

  protected deliver(text: string, chunks = 0, sent = 0): void {
    const { receiver, maxMessageBytes } = this.outgoing;
    const bytes = Buffer.byteLength(text);
    let frame: Frame;
    try {
      if (bytes > maxMessageBytes) throw tooLarge(maxMessageBytes);
      frame = readFrame(parseJson(text));
      // An error may come from a later worker, which knows nothing of the chunks.
      if (frame.type !== "error" && chunks !== this.#chunks) {
        // A command that a break left unanswered is sent again, so a chunk can come twice.
        if (chunks < this.#chunks && !isLast(frame)) return;
        throw lost("");
      }
    } catch (error) {
      this.#abandon(error as AgentError);
      return;
    }
    if (isLast(frame)) this.end();
    else if (frame.type === "stream_chunk") this.#chunks++;
    this.#sent = sent;
    this.#owed += bytes;
    receiver.receive(frame, bytes);
    if (!this.#paused) this.resume();
  }

  protected end(): void {
    this.ended = true;
    this.session.leave(this.#order.id);
  }

  /** While it is paused, this gives no new credit and only shows that the caller is there. */
  #repay(): void {
    if (!this.#paused) {
      this.#read = this.#sent;
      this.#owed = 0;
    }
    void this.session.signal({ call: this.#order.id, type: "credit", read: this.#read });
  }

  #abandon(error: AgentError): void {
    this.cancel();
    this.fail(error);
  }
}

/** `reason` is why BullMQ failed the job, if it did. */
export function lost(reason: string): AgentError {
  if (reason !== "") return new AgentError("failed", reason, { retryable: false });
  const problem = "Redis no longer has the call, or a part of its answer.";
  return new AgentError("unavailable", `${problem} It may have restarted without its data.`);
}
