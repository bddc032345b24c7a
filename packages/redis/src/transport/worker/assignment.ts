import { type AgentError, type Delivery, deliveryKey } from "@shalejs/core";
import { notify, now } from "@shalejs/core/toolkit";
import { callerLeft, type Dispatched, type Frame, type Host, serializeFrame } from "@shalejs/wire";
import type { Job } from "bullmq";
import type { Station } from "../station.ts";
import {
  FORMAT,
  frameFor,
  isId,
  type KeptResult,
  type QueuedCall,
  readKeptResult,
  readQueuedCall,
} from "../stored.ts";
import { diedStreaming, type Ending, expired, killsWorkers, leaseLost, settle } from "./ending.ts";
import { waitForNextAttempt } from "./next-attempt.ts";
import { Outbox } from "./outbox.ts";
import { isSuspect, NO_PAST, noteRestart, pastOf } from "./past.ts";
import { afterWait, checkSize, claimOf, frameOf, type Identity, verify } from "./request.ts";

/** What the assignments of one worker share. */
export interface Workshop {
  readonly host: Host;
  readonly station: Station;
  /** The call under way that may be the one that kills workers. */
  suspect: Assignment | undefined;
}

const SUSPECT_WAIT_MS = 250;

/** One delivery of one job to this worker. */
export class Assignment {
  readonly #workshop: Workshop;
  readonly #job: Job;
  readonly #id: string;
  readonly #outbox: Outbox | undefined;
  #leaseFrom: number;
  #deadline = Infinity;
  #identity: Identity | undefined;
  #dispatched: Dispatched | undefined;
  #resolve: ((ending: Ending) => void) | undefined;
  #lost: AgentError | undefined;

  constructor(workshop: Workshop, job: Job, token: string) {
    const { host, station } = workshop;
    this.#workshop = workshop;
    this.#job = job;
    this.#id = job.id as string;
    // It is when this process asked for the job, which may have been long ago if it then froze.
    this.#leaseFrom = now() - Math.max(0, Date.now() - (job.processedOn ?? 0));
    const inbox = job.data?.inbox;
    if (!isId(inbox)) return;
    this.#outbox = new Outbox(station, {
      call: this.#id,
      inbox,
      token,
      keepAliveMs: host.settings.keepAliveMs,
      onLost: () => this.lose(),
      onBroken: (error) => this.#dispatched?.cancel(error),
    });
  }

  /** Ends as BullMQ's processor should. */
  async run(): Promise<void> {
    const ending = await new Promise<Ending>((resolve) => {
      this.#resolve = resolve;
      this.#begin().catch((thrown) => this.#refuse(thrown));
    });
    const answer = (text: string) => this.#outbox?.end(text) ?? this.#keep(text);
    return settle(this.#workshop.station, this.#job, ending, answer);
  }

  grant(read: number): void {
    this.#outbox?.grant(read);
  }

  cancel(): void {
    this.#end({ type: "drop" });
    this.#dispatched?.cancel(callerLeft());
  }

  /** Gives back a call that the host has not started, and so has not ended in its drain. */
  giveBack(): void {
    if (!this.#dispatched) this.#end({ type: "return" });
  }

  renewed(from: number): void {
    this.#leaseFrom = Math.max(this.#leaseFrom, from);
  }

  /** Stops the call if another worker could have it by now. It needs no word from Redis. */
  checkLease(): void {
    if (now() - this.#leaseFrom >= this.#workshop.station.address.leaseMs) this.lose();
  }

  lose(): void {
    if (!this.#resolve) return;
    this.#lost = leaseLost(this.#id, this.#workshop.station.address.leaseMs);
    this.#end({ type: "return" });
    if (this.#dispatched) this.#log(this.#lost);
    this.#dispatched?.cancel(this.#lost);
  }

  async #begin(): Promise<void> {
    const { host, station } = this.#workshop;
    const job = this.#job;
    let queued: QueuedCall;
    try {
      queued = readQueuedCall(job.data);
    } catch (error) {
      return this.#setAside(error as AgentError);
    }
    const frame = frameOf(queued);
    this.#identity = claimOf(frame);
    const { mark, deaths } = job.attemptsStarted > 1 ? await pastOf(station, job) : NO_PAST;
    if (mark === "streamed") throw diedStreaming();
    if (mark) return this.#end({ type: "drop" });
    if (host.settings.auth) this.#identity = await verify(host, station, this.#id, queued, frame);
    checkSize(queued, host);
    if (queued.collect === undefined) return this.#start(queued, frame, deaths);

    const kept = await station.client.get(station.resultKey(queued.collect));
    const result = kept === null ? undefined : readKeptResult(kept);
    this.#end({ type: "answer", text: frameFor(this.#identity.userId, queued.collect, result) });
  }

  async #start(queued: QueuedCall, frame: Frame, deaths: number): Promise<void> {
    const workshop = this.#workshop;
    const { host, station } = workshop;
    const { maxDeliveries } = station.address;
    if (!this.#resolve) return;
    if (deaths >= maxDeliveries) return this.#setAside(killsWorkers(this.#id, deaths));
    if (isSuspect(deaths, maxDeliveries)) {
      if (workshop.suspect) return this.#end({ type: "return", afterMs: SUSPECT_WAIT_MS });
      workshop.suspect = this;
    }
    if (deaths > 0) await noteRestart(station, this.#job);

    this.checkLease();
    if (host.draining) this.giveBack();
    if (!this.#resolve) return;
    const request = afterWait(frame, queued, station);
    if (!request) throw expired();
    const leftMs = request.shale?.timeout_ms;
    if (typeof leftMs === "number") this.#deadline = now() + leftMs;
    this.#dispatch(request, queued);
  }

  #dispatch(request: Frame, { queuedAt }: QueuedCall): void {
    const { host } = this.#workshop;
    const { maxMessageBytes } = host.settings;
    const delivery: Delivery = {
      queuedAt,
      number: this.#job.attemptsStarted,
      throwIfLost: () => {
        this.checkLease();
        if (this.#lost) throw this.#lost;
      },
    };
    const caller = { principal: this.#identity?.principal, values: [deliveryKey.is(delivery)] };
    this.#dispatched = host.dispatch(request, caller, {
      send: (frame) => {
        if (!this.#resolve) return undefined;
        const { text, bytes } = serializeFrame(frame, maxMessageBytes);
        return this.#outbox?.send(text, bytes, frame.type === "stream_chunk");
      },
      end: (frame, error) => this.#answer(frame, error),
    });
    // The agent's first step may have found the lease gone, before there was anything to cancel.
    if (this.#lost) this.#dispatched.cancel(this.#lost);
  }

  #answer(frame: Frame, error?: AgentError, setAside?: string): void {
    const { host } = this.#workshop;
    if (error?.retryable && !frame.shale?.gave_up) {
      const cutShort = host.draining && error.code === "unavailable" && !this.#outbox?.streamed;
      const afterMs = waitForNextAttempt(this.#job, error, this.#deadline - now());
      if (cutShort) this.#end({ type: "return" });
      else if (afterMs !== undefined) this.#end({ type: "retry", afterMs });
    }
    // Its budget was charged when it was submitted, and must not be again when it is collected.
    const last = this.#outbox ? frame : { ...frame, shale: { ...frame.shale, spent: undefined } };
    const { text } = serializeFrame(last, error ? Infinity : host.settings.maxMessageBytes);
    this.#end({ type: "answer", text, setAside });
  }

  #refuse(thrown: unknown, setAside?: string): void {
    this.#workshop.host.refuse(this.#id, thrown, {
      end: (frame, error) => this.#answer(frame, error, setAside),
    });
  }

  #setAside(error: AgentError): void {
    this.#log(error);
    this.#refuse(error, error.message);
  }

  async #keep(frame: string): Promise<boolean> {
    const { station } = this.#workshop;
    // With no one to own it, there is no result. The job's failure says why.
    if (!this.#identity) return true;
    const { userId, principal } = this.#identity;
    const result: KeptResult = { v: FORMAT, userId, verified: principal !== undefined, frame };
    const keys = [station.jobKey(this.#id), station.resultKey(this.#id)];
    const rest = [this.#job.token as string, JSON.stringify(result), station.address.resultTtlMs];
    return (await station.run("shaleKeep", ...keys, ...rest)) === 1;
  }

  #log(error: AgentError): void {
    const { onError } = this.#workshop.host.settings;
    notify((logged) => onError(logged, { agent: undefined }), error);
  }

  /** The first ending holds. */
  #end(ending: Ending): void {
    if (this.#workshop.suspect === this) this.#workshop.suspect = undefined;
    this.#outbox?.release();
    this.#resolve?.(ending);
    this.#resolve = undefined;
  }
}
