import { AgentError, type Call, type Message, type Progress } from "@shalejs/core";
import { decodeValue, reportUsage, UsageMeter } from "@shalejs/core/toolkit";
import { displayUrl } from "../address.ts";
import { readError } from "../frames/error.ts";
import { type Frame, isFields, isLast, malformed } from "../frames/frame.ts";
import { readReply } from "../frames/message.ts";
import { readUsage } from "../frames/spending.ts";
import { notServed } from "../server/directory.ts";
import { JoinedReply } from "./joined-reply.ts";
import type { ClientSettings } from "./options.ts";
import { nameOf, type Share } from "./spending.ts";
import { type Exchange, type Receiver, unreachable, unreadable } from "./transport.ts";

/** How much may wait for a slow reader before the transport is told to hold back. */
const PAUSE_AT_BYTES = 64 * 1024;

type Arrival = { frame: Frame; bytes: number } | { error: AgentError };

export interface Settle {
  resolve(output: Message): void;
  reject(error: unknown): void;
}

/** One call on a client. It turns the frames that come back into chunks, progress and an outcome. */
export class RemoteCall implements Receiver {
  readonly #call: Call;
  readonly #url: URL;
  readonly #settings: ClientSettings;
  readonly #share: Share | undefined;
  #settle: Settle | undefined;
  #exchange: Exchange | undefined;
  #joined: JoinedReply | undefined;
  /** What came while a chunk was with the reader. It is set for just that long. */
  #backlog: Arrival[] | undefined;
  #backlogBytes = 0;

  constructor(call: Call, url: URL, settings: ClientSettings, settle: Settle, share?: Share) {
    this.#call = call;
    this.#url = url;
    this.#settings = settings;
    this.#settle = settle;
    this.#share = share;
  }

  attach(exchange: Exchange): void {
    this.#exchange = exchange;
    this.#share?.sent();
  }

  receive(frame: Frame, bytes: number): void {
    this.#arrive({ frame, bytes });
  }

  fail(error: AgentError): void {
    this.#arrive({ error });
  }

  end(): void {
    if (this.#settle) this.fail(unreachable(this.#url, new Error("it ended before the reply did")));
  }

  /** Gives up on the answer, and tells the server. */
  abandon(error: unknown): void {
    if (!this.#settle) return;
    this.#finish()?.reject(error);
    this.#exchange?.cancel();
  }

  #arrive(arrival: Arrival): void {
    if (!this.#settle) return;
    if (this.#backlog) {
      this.#backlog.push(arrival);
      this.#backlogBytes += "bytes" in arrival ? arrival.bytes : 0;
      if (this.#backlogBytes >= PAUSE_AT_BYTES) this.#exchange?.pause();
      return;
    }
    const delivery = this.#handle(arrival);
    if (delivery) this.#catchUp(delivery).catch((error) => this.abandon(error));
  }

  /** Works through the backlog in order, so a failure never overtakes the chunks before it. */
  async #catchUp(delivery: Promise<void>): Promise<void> {
    this.#backlog = [];
    await delivery;
    while (this.#backlog.length > 0) {
      for (const arrival of this.#backlog.splice(0)) {
        if (this.#settle) await this.#handle(arrival);
        this.#backlogBytes -= "bytes" in arrival ? arrival.bytes : 0;
      }
    }
    this.#backlog = undefined;
    this.#exchange?.resume();
  }

  /** Gives a promise if a chunk is now with the reader. */
  #handle(arrival: Arrival): Promise<void> | undefined {
    try {
      if ("frame" in arrival) return this.#read(arrival.frame, arrival.bytes);
      this.#reject(arrival.error);
    } catch (cause) {
      this.abandon(unreadable(this.#url, cause));
    }
    return undefined;
  }

  #read(frame: Frame, bytes: number): Promise<void> | undefined {
    const { type, payload, shale } = frame;
    const { maxDepth, maxMessageBytes } = this.#settings;
    if (type === "stream_chunk") {
      const chunk = readReply(payload.message, shale, maxDepth);
      if (!shale) this.#joined ??= new JoinedReply(maxMessageBytes);
      this.#joined?.add(chunk, bytes);
      return this.#call.emit(chunk);
    }
    if (this.#share && isLast(frame)) this.#share.answered(frame);
    const usage = shale?.usage === undefined || !isLast(frame) ? undefined : readUsage(shale.usage);
    if (usage) reportUsage(this.#call, nameOf(this.#url, this.#settings), usage);

    if (type === "response" || (type === "stream_end" && shale)) {
      const output = readReply(payload.message, shale, maxDepth);
      this.#finish()?.resolve(output);
    } else if (type === "stream_end") {
      this.#finish()?.resolve((this.#joined ?? new JoinedReply(0)).toMessage());
    } else if (type === "error") {
      const error = this.#errorOf(frame);
      new UsageMeter(usage).onFailure(error);
      this.#reject(error);
    } else if (type === "progress") {
      const event = decodeValue({ json: payload.json, types: payload.types }, { name: "progress" });
      if (!isFields(event)) throw malformed("its progress is not an object");
      this.#call.progress(event as Progress);
    }
    return undefined;
  }

  #errorOf(frame: Frame): AgentError {
    const error = readError(frame);
    if (frame.shale?.gave_up === true) this.#call.giveUp(error);
    const served = error.details?.served;
    if (frame.shale?.not_served !== true || !Array.isArray(served)) return error;
    const { message, details } = notServed(
      this.#settings.name,
      served,
      `at ${displayUrl(this.#url)}`,
    );
    return new AgentError("not_found", message, { details, expose: false });
  }

  #reject(error: AgentError): void {
    try {
      // The server's copy of our deadline can pass before our timer fires. Ours says whose it was.
      this.#call.throwIfCancelled();
      this.#finish()?.reject(error);
    } catch (reason) {
      this.abandon(reason);
    }
  }

  #finish(): Settle | undefined {
    const settle = this.#settle;
    this.#settle = undefined;
    return settle;
  }
}
