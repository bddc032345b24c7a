import { AgentError } from "@shalejs/core";
import type { Headers } from "../auth/authenticator.ts";
import { CallTable } from "../call-table.ts";
import { type Deferred, deferred } from "../deferred.ts";
import { type Frame, idOf, readFrame } from "../frames/frame.ts";
import { tooManyCalls } from "../limits.ts";
import type { Dispatched, Host } from "../server/host.ts";
import { callerLeft } from "../server/sockets.ts";
import { type Link, readAnnouncement } from "./link.ts";

interface LinkCall {
  dispatched?: Dispatched;
  /** Bytes that the client will still take for this call. */
  credit: number;
  starved?: Deferred;
}

/**
 * The server's end of a link. Shale's requests run at once, each with its own cancellation and flow
 * control. Other clients do not match ids, so theirs run one at a time, in the order they came.
 */
export class LinkServer {
  readonly #host: Host;
  readonly #link: Link;
  readonly #headers: Headers;
  readonly #maxBytes: number;
  readonly #calls = new CallTable<string, LinkCall>();
  /** Ordered work, of which the first is running. */
  readonly #turns: { start: (done: () => void) => void; bytes: number }[] = [];
  #turnBytes = 0;
  #closed = false;
  #onIdle: (() => void) | undefined;

  constructor(host: Host, link: Link, headers: Headers) {
    this.#host = host;
    this.#link = link;
    this.#headers = headers;
    this.#maxBytes = readAnnouncement(headers, host.settings.maxMessageBytes).maxMessageBytes;
  }

  /** Takes one message. `parse` gives its JSON form; if that is no frame, only that request fails. */
  receive(parse: () => unknown, bytes: number): void {
    let parsed: unknown;
    try {
      parsed = parse();
      this.#accept(readFrame(parsed), bytes);
    } catch (thrown) {
      const id = idOf(parsed);
      this.#inTurn(id, 0, (done) => {
        this.#refuse(id, thrown);
        done();
      });
    }
    // A client that sends but does not read would make answers pile up here.
    const backedUp = this.#link.backedUp();
    if (backedUp) {
      this.#link.pause();
      backedUp.then(() => this.#link.resume());
    }
  }

  /** The client will send no more. Calls `done` when all that it did send has been answered. */
  finish(done: () => void): void {
    this.#onIdle = done;
    this.#checkIdle();
  }

  #checkIdle(): void {
    if (this.#calls.size === 0 && this.#turns.length === 0) this.#onIdle?.();
  }

  /** The link is gone, so no one wants any of its calls. */
  close(): void {
    this.#closed = true;
    this.#turns.length = 0;
    for (const call of this.#calls.values()) call.dispatched?.cancel(callerLeft());
  }

  #accept(frame: Frame, bytes: number): void {
    if (this.#closed) return;
    const { type, id, payload, shale } = frame;
    const known = this.#calls.get(id);
    const { maxCallsPerConnection } = this.#host.settings;
    if (type === "cancel") known?.dispatched?.cancel(callerLeft());
    else if (type === "credit") grant(known, payload.bytes);
    else if (type === "heartbeat") return;
    else if (known)
      this.#refuse(id, new AgentError("conflict", "A call with this id is in flight."));
    else if (this.#calls.size >= maxCallsPerConnection) {
      this.#refuse(id, tooManyCalls(maxCallsPerConnection, "maxCallsPerConnection", false));
    } else {
      const call = { credit: typeof shale?.credit === "number" ? shale.credit : Infinity };
      this.#calls.set(id, call);
      if (shale) this.#start(frame, call);
      else if (!this.#inTurn(id, bytes, (done) => this.#start(frame, call, done)))
        this.#calls.delete(id);
    }
  }

  #start(frame: Frame, call: LinkCall, done?: () => void): void {
    // Checked for each call, so that a token that expires stops working on an open link too.
    const caller = { principal: this.#host.authenticate(this.#headers) };
    call.dispatched = this.#host.dispatch(frame, caller, {
      send: (chunk) => {
        call.credit -= this.#link.send(chunk, this.#maxBytes);
        if (call.credit > 0) return this.#link.backedUp();
        call.starved ??= deferred();
        return call.starved.promise;
      },
      end: (last, error) => {
        if (error) this.#sendError(last);
        else this.#link.send(last, this.#maxBytes);
        this.#calls.delete(frame.id);
        done?.();
        this.#checkIdle();
      },
    });
  }

  /** An error may pass the server's own limit. Past the client's, it would cost every call on the link. */
  #sendError(frame: Frame): void {
    try {
      this.#link.send(frame, readAnnouncement(this.#headers, Infinity).maxMessageBytes);
    } catch (thrown) {
      this.#refuse(frame.id, thrown);
    }
  }

  #refuse(id: string, thrown: unknown): void {
    this.#host.refuse(id, thrown, { end: (frame) => this.#link.send(frame, Infinity) });
  }

  /** Runs `start` after the ordered work before it. With no room, it refuses and gives false. */
  #inTurn(id: string, bytes: number, start: (done: () => void) => void): boolean {
    const { maxCallsPerConnection, maxMessageBytes } = this.#host.settings;
    if (this.#turns.length >= maxCallsPerConnection || this.#turnBytes > 4 * maxMessageBytes) {
      this.#refuse(id, new AgentError("overloaded", "Too many requests wait on this connection."));
      return false;
    }
    this.#turnBytes += bytes;
    if (this.#turns.push({ start, bytes }) === 1) this.#runTurn();
    return true;
  }

  #runTurn(): void {
    this.#turns[0]?.start(() =>
      // Not at once, or a long line of refusals would be one deep recursion.
      queueMicrotask(() => {
        this.#turnBytes -= this.#turns.shift()?.bytes ?? 0;
        this.#runTurn();
        this.#checkIdle();
      }),
    );
  }
}

function grant(call: LinkCall | undefined, bytes: unknown): void {
  if (!call || typeof bytes !== "number") return;
  call.credit += bytes;
  if (call.credit <= 0) return;
  call.starved?.resolve();
  call.starved = undefined;
}
