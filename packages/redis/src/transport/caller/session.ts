import type { AgentError } from "@shalejs/core";
import { after } from "@shalejs/core/toolkit";
import { type ClientSettings, FLUSH_MS, type Heartbeat, heartbeat } from "@shalejs/wire";
import type { Letter } from "../letter.ts";
import type { QueueAddress } from "../queue-url.ts";
import { Station } from "../station.ts";
import { Intake, type Order } from "./intake.ts";

/** Whoever waits on a session for one call. */
export interface Waiter {
  /** Whether Redis has acknowledged a job that is to answer it. */
  readonly queued: boolean;
  receive(letter: Letter, text: string): void;
  fail(error: AgentError): void;
}

const IDS_PER_CHECK = 1000;

/**
 * A caller's time on a queue. Its calls outlast a break in the connection, for up to two spans of
 * `keepAliveMs`. A session that loses Redis for longer, or while it is idle, is over.
 */
export class Session {
  readonly station: Station;
  readonly #intake: Intake;
  readonly #waiters = new Map<string, Waiter>();
  /** Cancels on their way to Redis. */
  readonly #chores = new Set<Promise<unknown>>();
  #heartbeat: Heartbeat | undefined;
  #opened = false;
  #over = false;

  constructor(address: QueueAddress, { connectTimeoutMs, keepAliveMs }: ClientSettings) {
    const station = new Station(address, {
      connectTimeoutMs,
      onLetter: (letter, text) => this.#receive(letter, text),
      onDown: () => this.#rest(),
    });
    this.station = station;
    this.#intake = new Intake(station);
    station.opened.then(
      () => {
        if (this.#over) return;
        this.#opened = true;
        const dead = (cause: Error) => this.#end(station.failure(station.up ? cause : undefined));
        this.#heartbeat = heartbeat(keepAliveMs, () => this.#check(), dead);
        this.#rest();
      },
      (error) => this.#end(error),
    );
  }

  get over(): boolean {
    return this.#over;
  }

  /** Throws while Redis is known to be away, so that a new call can go elsewhere. */
  join(id: string, waiter: Waiter): void {
    if (this.#opened && !this.station.up) throw this.station.failure();
    if (this.#waiters.size === 0) this.station.keepAlive(true);
    this.#waiters.set(id, waiter);
  }

  leave(id: string): void {
    if (this.#waiters.delete(id)) this.#rest();
  }

  add(order: Order): Promise<void> {
    return this.#intake.add(order);
  }

  /** Takes a job out of the queue once `added` has put it there, or else tells its worker. */
  cancel(id: string, added: Promise<unknown>): void {
    if (this.#intake.withdraw(id)) return;
    const chore = added
      .then(() => this.#intake.remove(id))
      .then((removed) => (removed ? undefined : this.signal({ call: id, type: "cancel" })))
      .catch(() => {})
      .then(() => {
        this.#chores.delete(chore);
        this.#rest();
      });
    this.#chores.add(chore);
  }

  /** Sends a letter to the worker that has the call. */
  async signal(letter: Letter): Promise<void> {
    const { station } = this;
    const keys = [station.jobKey(letter.call), station.inboxKey("")];
    const mark = letter.type === "cancel" ? "cancelled" : "";
    await station.run("shaleSignal", ...keys, JSON.stringify(letter), mark).catch(() => {});
  }

  /** Gives its cancels a moment to reach Redis, and disconnects. */
  async close(): Promise<void> {
    if (this.#chores.size > 0 && !this.#over) {
      await new Promise<void>((resolve) => {
        const stop = after(FLUSH_MS, resolve);
        Promise.all(this.#chores).then(stop).then(resolve);
      });
    }
    this.#end(this.station.failure("this connection was closed"));
  }

  #receive(letter: Letter, text: string): void {
    this.#heartbeat?.alive();
    const waiter = this.#waiters.get(letter.call);
    if (waiter) waiter.receive(letter, text);
    else if (letter.type === "ping") void this.signal({ call: letter.call, type: "cancel" });
  }

  /** Finds the jobs that Redis no longer has, as after a restart without its data. */
  #check(): void {
    const { station } = this;
    const ids = [...this.#waiters].flatMap(([id, { queued }]) => (queued ? id : []));
    const keys = [station.jobKey(""), station.inboxKey(station.id)];
    do {
      station.run("shaleCheck", ...keys, ...ids.splice(0, IDS_PER_CHECK)).catch(() => {});
    } while (ids.length > 0);
  }

  /** With nothing to wait for, neither a connection nor the attempts at one hold the process. */
  #rest(): void {
    if (this.#over || this.#waiters.size > 0 || this.#chores.size > 0) return;
    if (this.#opened && this.station.up) this.station.keepAlive(false);
    else this.#end(this.station.failure());
  }

  #end(error: AgentError): void {
    this.#over = true;
    this.#heartbeat?.stop();
    this.station.close();
    for (const waiter of [...this.#waiters.values()]) waiter.fail(error);
  }
}
