import { type AgentError, toAgentError } from "@shalejs/core";
import type { Headers } from "../auth/authenticator.ts";
import { CallTable } from "../call-table.ts";
import type { ClientSettings } from "../client/options.ts";
import type { Exchange, Receiver } from "../client/transport.ts";
import { createFrame, type Frame, isLast, UNKNOWN_ID } from "../frames/frame.ts";
import { announcement, type Link, type Peer, readAnnouncement } from "./link.ts";

/** The client's side of a connection. */
export interface ClientLink extends Omit<Link, "backedUp"> {
  /** Whether a frame sent now could still reach the server. */
  readonly usable: boolean;
  /** Whether the connection is reason enough for the process to go on. At first it is. */
  keepAlive(wanted: boolean): void;
  close(): Promise<void>;
}

export interface LinkEvents {
  /** Frames may be sent from now on. Takes the headers that the server answered with. */
  opened(headers: Headers): Peer;
  receive(frame: Frame, bytes: number): void;
  /** The link could not be opened, or is lost. */
  closed(error: AgentError): void;
}

/** Starts to open a link with these headers. It must not call `events` before it returns. */
export type Dial = (headers: Readonly<Record<string, string>>, events: LinkEvents) => ClientLink;

/** How far a server may run ahead of one call's reader. */
const WINDOW_BYTES = 256 * 1024;

/**
 * Other servers answer one request at a time. With more than 16 waiting, Python's stops reading,
 * misses the answer to its own ping, and hangs up on them all.
 */
const MAX_SENT_TO_OTHERS = 8;

interface LinkCall {
  /** The request, until it is sent. */
  unsent: Frame | undefined;
  readonly receiver: Receiver;
  /** Bytes received that the server has not had back as credit. */
  owed: number;
  paused: boolean;
}

/** The client's end of one link: matches frames to calls, and hands out credit as they are read. */
export class LinkClient {
  readonly #link: ClientLink;
  readonly #maxMessageBytes: number;
  readonly #onGone: () => void;
  readonly #calls = new CallTable<string, LinkCall>();
  /** The calls for whose sake the whole link is paused. */
  readonly #blocking = new Set<LinkCall>();
  /** The requests that a server other than Shale's has yet to answer. It hears of no cancel. */
  readonly #unanswered = new Set<string>();
  #peer: Peer | undefined;
  #retired = false;

  constructor(
    dial: Dial,
    headers: ClientSettings["headers"],
    settings: ClientSettings,
    onGone: () => void,
  ) {
    this.#maxMessageBytes = settings.maxMessageBytes;
    this.#onGone = onGone;
    this.#link = dial(
      { ...headers, ...announcement(settings.maxMessageBytes) },
      {
        opened: (answer) => this.#opened(answer),
        receive: (frame, bytes) => this.#receive(frame, bytes),
        closed: (error) => this.#closed(error),
      },
    );
  }

  get usable(): boolean {
    return !this.#retired && this.#link.usable;
  }

  open(request: Frame, receiver: Receiver): Exchange {
    const { id, payload, shale } = request;
    const unsent =
      payload.method === "stream"
        ? { ...request, shale: { ...shale, credit: WINDOW_BYTES } }
        : request;
    const call: LinkCall = { unsent, receiver, owed: 0, paused: false };
    if (this.#calls.size === 0) this.#link.keepAlive(true);
    this.#calls.set(id, call);
    this.#sendRequest(call);
    return {
      pause: () => {
        call.paused = true;
      },
      resume: () => {
        call.paused = false;
        this.#repay(id, call);
      },
      cancel: () => {
        if (this.#calls.has(id) && !call.unsent) this.#control("cancel", id, {});
        this.#forget(id, call);
      },
    };
  }

  /** Takes no more calls, and closes when those it has are done. */
  retire(): void {
    this.#retired = true;
    if (this.#calls.size === 0) this.close();
  }

  close(): Promise<void> {
    this.#onGone();
    return this.#link.close();
  }

  #opened(headers: Headers): Peer {
    this.#peer = readAnnouncement(headers, this.#maxMessageBytes);
    this.#sendHeld();
    return this.#peer;
  }

  /** Sends the requests that were held back, as far as there is room. */
  #sendHeld(): void {
    for (const call of this.#calls.values()) {
      if (this.#full) return;
      this.#sendRequest(call);
    }
  }

  get #full(): boolean {
    return this.#unanswered.size >= MAX_SENT_TO_OTHERS;
  }

  #sendRequest(call: LinkCall): void {
    const request = call.unsent;
    if (!this.#peer || !request || this.#full) return;
    try {
      this.#link.send(request, this.#peer.maxMessageBytes);
      call.unsent = undefined;
      if (!this.#peer.shale) this.#unanswered.add(request.id);
    } catch (error) {
      this.#forget(request.id, call);
      call.receiver.fail(toAgentError(error));
    }
  }

  #receive(frame: Frame, bytes: number): void {
    // A server that could not read a request's id answers in order, so it means the oldest call.
    const id = frame.id === UNKNOWN_ID ? this.#oldest() : frame.id;
    if (isLast(frame) && this.#unanswered.delete(id)) this.#sendHeld();
    const call = this.#calls.get(id);
    if (!call) return;
    if (isLast(frame)) this.#forget(id, call);
    else call.owed += bytes;
    call.receiver.receive(frame, bytes);
    if (call.owed > 0) this.#repay(id, call);
  }

  #oldest(): string {
    const [id = ""] = this.#peer?.shale ? this.#calls.keys() : this.#unanswered;
    return id;
  }

  #repay(id: string, call: LinkCall): void {
    if (!this.#calls.has(id)) return;
    if (call.paused) {
      // Only a server that knows no credit gets this far ahead, and only the socket can stop it.
      if (call.owed <= WINDOW_BYTES + this.#maxMessageBytes) return;
      this.#blocking.add(call);
      this.#link.pause();
      return;
    }
    this.#unblock(call);
    if (call.owed < WINDOW_BYTES / 2) return;
    this.#control("credit", id, { bytes: call.owed });
    call.owed = 0;
  }

  #unblock(call: LinkCall): void {
    if (this.#blocking.delete(call) && this.#blocking.size === 0) this.#link.resume();
  }

  #control(type: "cancel" | "credit", id: string, payload: Frame["payload"]): void {
    if (this.#peer?.shale) this.#link.send(createFrame(type, id, payload), Infinity);
  }

  #forget(id: string, call: LinkCall): void {
    if (!this.#calls.delete(id)) return;
    this.#unblock(call);
    if (this.#calls.size > 0) return;
    // A link that no one waits for is not worth opening, nor keeping if it is busy with lost work.
    if (this.#retired || !this.#peer || this.#unanswered.size > 0) this.retire();
    else this.#link.keepAlive(false);
  }

  #closed(error: AgentError): void {
    const calls = [...this.#calls.values()];
    this.#calls.clear();
    this.#retired = true;
    this.#onGone();
    for (const { receiver } of calls) receiver.fail(error);
  }
}
