import { randomUUID } from "node:crypto";
import { after, notify } from "@shalejs/core/toolkit";
import type { LiveEvent } from "../api/types.ts";
import type { FanOut } from "./fan-out.ts";

/** Changes to runs are gathered for this long, so a busy server sends few events. */
const GATHER_MS = 200;
const MAX_IDS = 500;
const VERSION = 1;

/** Tells listeners what changed, on this server and, through a fan-out, on the others. */
export class Live {
  readonly #id = randomUUID();
  readonly #listeners = new Set<(event: LiveEvent) => void>();
  readonly #report: (error: unknown) => void;
  #fanOut: FanOut | undefined;
  #isFanOutDown = false;
  #leave: (() => unknown) | undefined;
  #changed = new Set<string>();
  #stopTimer: (() => void) | undefined;

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  async join(fanOut: FanOut): Promise<void> {
    this.#fanOut = fanOut;
    this.#leave = await fanOut.subscribe(
      (message) => this.#receive(message),
      () => this.#deliver({ type: "reset" }),
    );
  }

  /** Gives a function that stops it. A listener must take `reset` as "anything may have changed". */
  subscribe(listener: (event: LiveEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Call it once the change is committed. It neither waits nor throws. */
  publish(event: LiveEvent): void {
    this.#deliver(event);
    if (this.#fanOut) void this.#send(this.#fanOut, event);
  }

  runsChanged(ids: Iterable<string>): void {
    for (const id of ids) if (this.#changed.size <= MAX_IDS) this.#changed.add(id);
    if (this.#changed.size > 0) this.#stopTimer ??= after(GATHER_MS, () => this.#flush());
  }

  async close(): Promise<void> {
    this.#flush();
    await this.#leave?.();
  }

  #flush(): void {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    const ids = [...this.#changed];
    this.#changed = new Set();
    if (ids.length === 0) return;
    this.publish(ids.length > MAX_IDS ? { type: "reset" } : { type: "runs", ids });
  }

  async #send(fanOut: FanOut, event: LiveEvent): Promise<void> {
    // The other servers missed what could not be sent.
    const due = this.#isFanOutDown ? { type: "reset" } : event;
    try {
      await fanOut.publish(JSON.stringify({ v: VERSION, from: this.#id, event: due }));
      if (due !== event) this.#isFanOutDown = false;
    } catch (error) {
      if (!this.#isFanOutDown) this.#report(error);
      this.#isFanOutDown = true;
    }
  }

  #receive(message: string): void {
    let news: { v?: unknown; from?: unknown; event?: LiveEvent } = {};
    try {
      news = Object(JSON.parse(message));
    } catch {
      // As with a message of another release, all that it says is that something changed.
    }
    if (news.from === this.#id) return;
    this.#deliver(news.v === VERSION && news.event?.type ? news.event : { type: "reset" });
  }

  #deliver(event: LiveEvent): void {
    for (const listener of this.#listeners) notify(listener, event);
  }
}
