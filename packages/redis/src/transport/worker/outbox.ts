import { AgentError } from "@shalejs/core";
import { type Deferred, deferred, type Heartbeat, heartbeat } from "@shalejs/wire";
import { type Letter, type Mark, WINDOW_BYTES } from "../letter.ts";
import type { Station } from "../station.ts";

export interface OutboxOptions {
  readonly call: string;
  readonly inbox: string;
  /** Of the job's lock. Redis takes a letter only while this still holds it. */
  readonly token: string;
  readonly keepAliveMs: number;
  /** The job is no longer this worker's. */
  onLost(): void;
  /** The stream cannot go on. */
  onBroken(error: AgentError): void;
}

/** Sends one call's frames to its caller's inbox, no faster than the caller reads them. */
export class Outbox {
  readonly #station: Station;
  readonly #options: OutboxOptions;
  #chunks = 0;
  #sent = 0;
  #read = 0;
  #starved: { readonly fed: Deferred; readonly heartbeat: Heartbeat } | undefined;

  constructor(station: Station, options: OutboxOptions) {
    this.#station = station;
    this.#options = options;
  }

  get streamed(): boolean {
    return this.#chunks > 0;
  }

  /** Sends a chunk or a progress report. Past the window, it gives a promise to wait for. */
  send(text: string, bytes: number, isChunk: boolean): Promise<void> | undefined {
    this.#sent += bytes;
    this.#watch(this.#postFrame(text, isChunk ? "streamed" : ""));
    if (isChunk) this.#chunks++;
    if (this.#sent - this.#read < WINDOW_BYTES) return undefined;
    this.#starved ??= this.#starve();
    return this.#starved.fed.promise;
  }

  /** Sends the last frame, and says whether the job was still this worker's. */
  end(text: string): Promise<boolean> {
    return this.#postFrame(text, "answered");
  }

  grant(read: number): void {
    this.#starved?.heartbeat.alive();
    // A count from an earlier delivery may be past all that this one has sent.
    this.#read = Math.max(this.#read, Math.min(read, this.#sent));
    if (this.#sent - this.#read < WINDOW_BYTES) this.release();
  }

  release(): void {
    this.#starved?.heartbeat.stop();
    this.#starved?.fed.resolve();
    this.#starved = undefined;
  }

  /** A caller that has died sends no credit and no cancel, and would hold its place for ever. */
  #starve(): { fed: Deferred; heartbeat: Heartbeat } {
    const { call, keepAliveMs, onBroken } = this.#options;
    const ping = () => this.#watch(this.#post({ call, type: "ping" }, "", ""));
    const problem = `The stream's reader gave no sign of life for ${keepAliveMs} ms (keepAliveMs).`;
    const dead = () => onBroken(new AgentError("unavailable", problem));
    return { fed: deferred(), heartbeat: heartbeat(keepAliveMs, ping, dead) };
  }

  #watch(posted: Promise<boolean>): void {
    const { onLost, onBroken } = this.#options;
    posted.then(
      (held) => held || onLost(),
      (thrown) => onBroken(this.#station.failure(thrown)),
    );
  }

  #postFrame(text: string, mark: Mark | ""): Promise<boolean> {
    const { call } = this.#options;
    return this.#post({ call, type: "frame", chunks: this.#chunks, sent: this.#sent }, text, mark);
  }

  async #post(letter: Letter, text: string, mark: Mark | ""): Promise<boolean> {
    const station = this.#station;
    const { call, inbox, token } = this.#options;
    const keys = [station.jobKey(call), station.inboxKey(inbox)];
    return (
      (await station.run("shalePost", ...keys, token, JSON.stringify(letter), text, mark)) === 1
    );
  }
}
