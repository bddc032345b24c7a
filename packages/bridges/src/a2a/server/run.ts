import { AgentError, type Message, type Progress } from "@shalejs/core";
import { type BridgeCallOptions, type BridgeContext, deferred } from "@shalejs/wire";
import { boundedProgress } from "../../progress.ts";
import { Draft } from "../draft.ts";
import { partsOf } from "../parts.ts";
import { META, STATE, sizeOf, type Task, type TaskEvent } from "../protocol.ts";
import { Feed } from "./feed.ts";
import { failed, replied } from "./outcome.ts";
import { agentMessage, artifactEvent, closingEvents, type TaskRecord, taskOf } from "./record.ts";
import { BEAT_MS, type Shelf } from "./shelf.ts";

/** A task whose head this server has just written as working, and the call that it is to make. */
export interface Claim {
  readonly context: BridgeContext;
  readonly shelf: Shelf;
  readonly record: TaskRecord;
  readonly version: number;
  readonly input: Message;
  readonly options: BridgeCallOptions;
  /** Whether the agent is asked for chunks. */
  readonly chunks: boolean;
  /** How the task stood before, if the call is an answer. */
  readonly paused?: TaskRecord;
}

export function cancelledByUser(): AgentError {
  return new AgentError("cancelled", "The task was cancelled.");
}

/**
 * A task while this server runs it, until it ends or needs input. Each write of its head is
 * conditional, so that a cancel on another server stops it at the next beat.
 */
export class Run {
  readonly #claim: Claim;
  readonly #onEnd: () => void;
  readonly #feed = new Feed();
  readonly #stop = new AbortController();
  readonly #over = deferred();
  #record: TaskRecord;
  #paused: TaskRecord | undefined;
  #version: number;
  #beating: Promise<unknown> | undefined;
  #draft: Draft | undefined;
  #step: unknown;

  constructor(claim: Claim, onEnd: () => void) {
    this.#claim = claim;
    this.#onEnd = onEnd;
    this.#record = claim.record;
    this.#paused = claim.paused;
    this.#version = claim.version;
  }

  /** Resolves when `task` is the outcome. It never rejects. */
  get over(): Promise<void> {
    return this.#over.promise;
  }

  get task(): Task {
    return taskOf(this.#soFar());
  }

  /** Gives the task as it is now, and then each change. */
  watch(left: AbortSignal): AsyncIterable<TaskEvent> {
    return this.#feed.open({ task: this.task }, left);
  }

  cancel(): void {
    this.#stop.abort(cancelledByUser());
  }

  /** Call it once, after any `watch` that must miss nothing. It never rejects. */
  async start(): Promise<void> {
    const beats = setInterval(() => this.#beat(), BEAT_MS).unref();
    const outcome = await this.#call();
    clearInterval(beats);
    await this.#beating;
    const sent = this.#draft?.parts;
    this.#record = await this.#save(outcome);
    this.#draft = undefined;
    this.#onEnd();
    this.#feed.close(closingEvents(this.#record, sent));
    this.#over.resolve();
  }

  async #call(): Promise<TaskRecord> {
    const { context, shelf, record, input, options, chunks } = this.#claim;
    const sendProgress = boundedProgress(async (event) => this.#sendProgress(event));
    try {
      const output = await context.call(shelf.owner.agent, input, {
        ...options,
        sessionId: record.head.contextId,
        userId: shelf.owner.userId,
        signal: this.#stop.signal,
        onChunk: chunks ? (chunk) => this.#sendChunk(chunk) : undefined,
        onProgress: (event) => {
          if (event.type === "node.started") this.#paused = undefined;
          sendProgress(event);
        },
      });
      return replied(this.#soFar(), output, context);
    } catch (thrown) {
      return failed(this.#soFar(), context.report(thrown), this.#paused);
    }
  }

  /** Gives what the caller is to be told, which is a failure if the outcome could not be kept. */
  async #save(outcome: TaskRecord): Promise<TaskRecord> {
    const { context, shelf } = this.#claim;
    let last = outcome;
    try {
      // The body is first, so that whoever reads the new state finds its content.
      await shelf.putBody(last.head.id, last.body);
    } catch (thrown) {
      last = failed(this.#record, context.report(thrown));
    }
    try {
      const version = await shelf.putHead(last.head, this.#version);
      return version === undefined ? failed(this.#record, cancelledByUser()) : last;
    } catch (thrown) {
      return failed(this.#record, context.report(thrown));
    }
  }

  #beat(): void {
    const { context, shelf } = this.#claim;
    this.#beating ??= shelf
      .putHead(this.#record.head, this.#version)
      .then(
        (version) => {
          if (version === undefined) this.cancel();
          else this.#version = version;
        },
        (thrown) => context.report(thrown),
      )
      .finally(() => {
        this.#beating = undefined;
      });
  }

  #soFar(): TaskRecord {
    const { head, body } = this.#record;
    return { head, body: { ...body, parts: this.#draft?.parts ?? body.parts } };
  }

  #sendChunk({ content, metadata }: Message): Promise<void> {
    const { context } = this.#claim;
    const parts = partsOf(content, (value) => context.json(value));
    // The artifact starts over at a flow's next step, and when it would outgrow a message.
    const fits = (this.#draft?.bytes ?? 0) + sizeOf(parts) <= context.settings.maxMessageBytes;
    const kept = fits && metadata.step === this.#step ? this.#draft : undefined;
    this.#draft = (kept ?? new Draft()).append(parts);
    this.#step = metadata.step;
    const described = Object.keys(metadata).length > 0;
    return this.#feed.send(
      artifactEvent(this.#record.head, parts, {
        append: kept !== undefined,
        metadata: described ? { [META.chunk]: context.json(metadata) } : undefined,
      }),
    );
  }

  #sendProgress(event: Progress): Promise<void> {
    const { head } = this.#record;
    const text = typeof event.message === "string" ? event.message : undefined;
    const message = text ? agentMessage(head, crypto.randomUUID(), [{ text }]) : undefined;
    const status = { state: STATE.working, timestamp: new Date().toISOString(), message };
    const metadata = { [META.progress]: this.#claim.context.json(event) };
    const { id: taskId, contextId } = head;
    return this.#feed.send({ statusUpdate: { taskId, contextId, status, metadata } });
  }
}
