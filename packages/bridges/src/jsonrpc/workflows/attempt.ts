import { AgentError, type Message, type Progress, toAgentError } from "@shalejs/core";
import type { BridgeCallOptions, BridgeContext } from "@shalejs/wire";
import { runName } from "./checkpoints.ts";
import { BEAT_MS, failed, replied, type WorkflowRecord, withView } from "./record.ts";

/** Writes the record if it still has this version, and gives the new one. */
export type Save = (record: WorkflowRecord, ifVersion: number) => Promise<number>;

/** Makes the workflow's call. */
export type Send = (options: BridgeCallOptions) => Promise<Message>;

const MAX_PATH = 10_000;

export function cancelledByUser(): AgentError {
  return new AgentError("cancelled", "The workflow was cancelled.");
}

/**
 * A workflow while this server runs it. Each write is conditional, so that a cancel or a delete on
 * another server ends it at the next beat.
 */
export class Attempt {
  readonly #context: BridgeContext;
  readonly #save: Save;
  readonly #stop = new AbortController();
  readonly #path: string[];
  #record: WorkflowRecord;
  #version: number;
  #writing: Promise<unknown> | undefined;
  /** Settles when the outcome is stored. It rejects only if the store does. */
  readonly over: Promise<WorkflowRecord>;
  failure: AgentError | undefined;

  constructor(
    context: BridgeContext,
    stored: { record: WorkflowRecord; version: number },
    save: Save,
    send: Send,
    onProgress: BridgeCallOptions["onProgress"],
  ) {
    this.#context = context;
    this.#record = stored.record;
    this.#version = stored.version;
    this.#path = [...stored.record.view.path];
    this.#save = save;
    this.over = this.#run(send, (event) => {
      this.#note(event);
      onProgress?.(event);
    });
  }

  get record(): WorkflowRecord {
    return withView(this.#record, { path: [...this.#path] });
  }

  cancel(): void {
    this.#stop.abort(cancelledByUser());
  }

  async #run(send: Send, onProgress: (event: Progress) => void): Promise<WorkflowRecord> {
    const beats = setInterval(() => this.#beat(), BEAT_MS).unref();
    let last: WorkflowRecord;
    try {
      const output = await send({ signal: this.#stop.signal, onProgress });
      last = replied(this.record, this.#context.json(output.content), output);
    } catch (thrown) {
      this.failure = this.#context.report(thrown);
      last = this.#refusedAnswer()
        ? withView(this.record, { status: "paused" })
        : failed(this.record, this.failure);
    }
    clearInterval(beats);
    await this.#writing;
    if (await this.#write(last)) return last;
    this.failure = cancelledByUser();
    return failed(this.record, this.failure);
  }

  /** Whether the graph turned the request down before any node ran, and so still waits. */
  #refusedAnswer(): boolean {
    const refused = ["invalid_input", "not_found", "conflict"].includes(String(this.failure?.code));
    return refused && this.#record.view.pauses.length > 0;
  }

  #note({ type, graph, node }: Progress): void {
    const { view, data } = this.#record;
    const own = graph === (data ? runName(view.graph) : view.graph);
    if (type === "node.started") this.#record = withView(this.#record, { pauses: [] });
    if (type === "node.finished" && own && this.#path.length < MAX_PATH)
      this.#path.push(String(node));
  }

  #beat(): void {
    this.#writing ??= this.#write(this.record)
      .then(
        (written) => written || this.cancel(),
        (thrown) => this.#context.report(thrown),
      )
      .finally(() => {
        this.#writing = undefined;
      });
  }

  /** Says false if the workflow is no longer this attempt's. */
  async #write(record: WorkflowRecord): Promise<boolean> {
    try {
      this.#version = await this.#save(record, this.#version);
      return true;
    } catch (thrown) {
      if (toAgentError(thrown).code === "conflict") return false;
      throw thrown;
    }
  }
}
