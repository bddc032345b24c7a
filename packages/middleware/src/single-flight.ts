import { AgentError, type Call, type CallChanges, type Fork } from "@shalejs/core";
import { after, now } from "@shalejs/core/toolkit";

/** Shared work. `isCurrent` turns false once it is cancelled, overtaken or its key is dropped. */
export type Load<T> = (call: Call, isCurrent: () => boolean) => Promise<T>;

interface FlightLimits {
  readonly maxInFlight: number;
  /** How long a load goes on after its last caller has left. Default: 0. */
  readonly graceMs?: number;
  /** How long after its start a load takes more callers. Default: as long as it runs. */
  readonly joinWindowMs?: number;
}

/** The loads for one key. There are several only if one has outlasted the join window. */
interface Loads<T> {
  running: number;
  latest: Flight<T> | undefined;
  joinUntil: number;
}

/** The loads in flight, by key, so that callers who want the same thing share one. */
export class SingleFlight<T> {
  readonly #byKey = new Map<string, Loads<T>>();
  /** Also holds those whose key was dropped, which still run for the callers they have. */
  readonly #running = new Set<Flight<T>>();
  readonly #maxInFlight: number;
  readonly #graceMs: number;
  readonly #joinWindowMs: number;

  constructor({ maxInFlight, graceMs = 0, joinWindowMs = Infinity }: FlightLimits) {
    this.#joinWindowMs = joinWindowMs;
    this.#maxInFlight = maxInFlight;
    this.#graceMs = graceMs;
  }

  get size(): number {
    return this.#running.size;
  }

  get full(): boolean {
    return this.#running.size >= this.#maxInFlight;
  }

  /** The load to join, if there is one. */
  get(key: string): Flight<T> | undefined {
    const loads = this.#byKey.get(key);
    return loads && now() < loads.joinUntil ? loads.latest : undefined;
  }

  /** Starts a load for `first`, which gets its chunks and progress for as long as it stays. */
  start(key: string, first: Call, load: Load<T>): Flight<T> {
    return this.#launch(key, first, relayTo(first), load);
  }

  /** Starts a load that no one waits for or listens to. It has the identity of `origin`. */
  startUnattended(key: string, origin: Call, load: Load<T>): Flight<T> {
    const onProgress = origin.watches("progress") ? ignore : undefined;
    return this.#launch(key, origin, { independent: true, onChunk: null, onProgress }, load);
  }

  /** Lets no one else join the load for this key. */
  drop(key: string): void {
    this.#byKey.delete(key);
  }

  dropAll(): void {
    this.#byKey.clear();
  }

  /** Cancels the loads that no one waits for. */
  close(): void {
    const reason = new AgentError("cancelled", "The agent was closed.", { local: true });
    for (const flight of this.#running) flight.cancelUnlessJoined(0, () => reason);
  }

  #launch(key: string, origin: Call, changes: CallChanges, load: Load<T>): Flight<T> {
    const loads = this.#byKey.get(key) ?? { running: 0, latest: undefined, joinUntil: 0 };
    const isCurrent = () => this.#byKey.get(key) === loads && this.#running.has(flight);
    const flight: Flight<T> = new Flight(this.#graceMs, (answered) => {
      loads.running--;
      // The first answer counts, so that a load which is slow and not hung is still of use.
      if (isCurrent() && (answered || loads.running === 0)) this.#byKey.delete(key);
      if (loads.latest === flight) loads.latest = undefined;
      this.#running.delete(flight);
    });
    loads.running++;
    loads.latest = flight;
    loads.joinUntil = now() + this.#joinWindowMs;
    this.#byKey.set(key, loads);
    this.#running.add(flight);
    flight.run(origin, changes, (call) => load(call, isCurrent));
    return flight;
  }
}

/** One load, on a call of its own, and those who wait for it. */
export class Flight<T> {
  readonly #graceMs: number;
  readonly #onEnd: (answered: boolean) => void;
  /** Made before the load starts, since the load's first steps may already bring a second caller. */
  readonly #result: Promise<T>;
  #resolve!: (result: Promise<T>) => void;
  #call!: Fork;
  #waiters = 0;
  #ended = false;
  #stopTimer: (() => void) | undefined;

  constructor(graceMs: number, onEnd: (answered: boolean) => void) {
    this.#graceMs = graceMs;
    this.#onEnd = onEnd;
    this.#result = new Promise((resolve) => {
      this.#resolve = resolve;
    });
    this.#result.then(
      () => this.#end(true),
      () => this.#end(false),
    );
  }

  run(origin: Call, changes: CallChanges, load: (call: Call) => Promise<T>): void {
    const result = origin.fork(changes, (call) => {
      this.#call = call;
      return call.race(() => load(call));
    });
    this.#resolve(result);
  }

  /** Waits for the result, or until `call` is cancelled. The last to leave cancels the load. */
  async wait(call: Call): Promise<T> {
    this.#waiters++;
    this.#stopTimer?.();
    const stopWatching = call.onCancel((reason) => {
      this.#waiters--;
      // With the caller's own reason, a breaker inside can tell a timeout from a change of mind.
      this.cancelUnlessJoined(this.#graceMs, () => reason);
    });
    try {
      return await call.race(() => this.#result);
    } catch (thrown) {
      if (this.#call.gaveUpOn(thrown)) call.giveUp(thrown);
      throw thrown;
    } finally {
      stopWatching();
    }
  }

  /** Cancels the load in `ms`, unless someone waits for it now or comes by then. */
  cancelUnlessJoined(ms: number, reason: () => AgentError): void {
    if (this.#ended || this.#waiters > 0) return;
    const cancel = () => {
      this.#end(false);
      this.#call.cancel(reason());
    };
    if (ms === 0) cancel();
    else this.#stopTimer = after(ms, cancel);
  }

  #end(answered: boolean): void {
    if (this.#ended) return;
    this.#ended = true;
    this.#stopTimer?.();
    this.#onEnd(answered);
  }
}

function relayTo(first: Call): CallChanges {
  // A reader that leaves with a chunk untaken must not hold up the load for the others.
  const aroundChunk: CallChanges["aroundChunk"] = (chunk, send) =>
    first
      .race(() => send(chunk))
      .catch((error) => {
        if (!first.cancelled) throw error;
      });
  return {
    independent: true,
    aroundChunk: first.watches("chunks") ? aroundChunk : undefined,
    onProgress: first.watches("progress") ? (event) => first.progress(event) : undefined,
  };
}

function ignore(): void {}
