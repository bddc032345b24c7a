import { type Call, type ErrorCode, type Message, reply } from "@shalejs/core";
import type { Pause } from "@shalejs/graph";
import { type Fields, isFields, tooLarge } from "@shalejs/wire";
import { Draft } from "../draft.ts";
import { combined, contentOf } from "../parts.ts";
import {
  type Artifact,
  type ArtifactUpdate,
  hasEnded,
  isWaiting,
  META,
  STATE,
  type Status,
  type TaskEvent,
} from "../protocol.ts";
import { sentError } from "./failure.ts";

const FAILURES: ReadonlyMap<unknown, ErrorCode> = new Map([
  [STATE.failed, "failed"],
  [STATE.rejected, "invalid_input"],
  [STATE.canceled, "cancelled"],
]);

/** A remote task, as far as its events have told. */
export class TaskView {
  readonly #maxBytes: number;
  readonly #drafts = new Map<string, Draft>();
  #bytes = 0;
  #metadata: Fields = {};
  id: string | undefined;
  contextId: string | undefined;
  status: Status = {};

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  /** Whether the task has ended or waits for its caller. */
  get settled(): boolean {
    return hasEnded(this.status.state) || isWaiting(this.status.state);
  }

  /** Whether its artifacts are larger than a message may be. */
  get overflowed(): boolean {
    return this.#bytes > this.#maxBytes;
  }

  /** Whether a Shale server has sent the reply's metadata. */
  get fromShale(): boolean {
    return isFields(this.#metadata[META.reply]);
  }

  /** What another server's task waits for, as a graph would say it. */
  get pause(): Pause {
    const { state, message, timestamp } = this.status;
    const node = state === STATE.authRequired ? "auth" : "input";
    const id = message?.messageId ?? timestamp ?? String(this.id);
    return { id, node, payload: contentOf(message?.parts ?? []) };
  }

  /** Takes in one event, and passes its chunk or progress on to the call. */
  async apply(event: TaskEvent, call: Call): Promise<void> {
    const { task, message, statusUpdate, artifactUpdate } = event;
    const update = statusUpdate ?? artifactUpdate ?? message;
    this.id = task?.id ?? update?.taskId ?? this.id;
    this.contextId = (task ?? update)?.contextId ?? this.contextId;
    if (task || message) {
      this.#drafts.clear();
      this.#bytes = 0;
    }
    for (const artifact of task?.artifacts ?? []) this.#keep(artifact, false);
    if (artifactUpdate) return this.#stream(artifactUpdate, call);

    // A message in place of a task is the whole answer.
    const news = message ? { status: { state: STATE.completed, message } } : (task ?? statusUpdate);
    if (!news) return;
    this.status = news.status ?? {};
    this.#metadata = ("metadata" in news && news.metadata) || {};
    if (statusUpdate && !this.settled) this.#report(call);
  }

  /** The task as an agent's reply. It throws if the task has failed, or has turned an answer down. */
  reply(answered: boolean): Message {
    const { state, message } = this.status;
    const { [META.error]: error, [META.reply]: own } = this.#metadata;
    const code = FAILURES.get(state) ?? (answered && error ? "failed" : undefined);
    if (code) {
      const text = message?.parts?.find((part) => part.text)?.text;
      throw sentError(text ?? `The task ended as ${state}.`, error, code);
    }

    const waits = isWaiting(state);
    const values = [...this.#drafts.values()].map(({ parts }) => contentOf(parts, ""));
    const texts = values.every((value) => typeof value === "string");
    const said = waits || values.length > 0 ? undefined : message?.parts;
    const content = said ? contentOf(said) : combined(values, texts, "\n");
    const a2a = { taskId: this.id, contextId: this.contextId };
    if (isFields(own)) {
      // A graph's run is reached through its task.
      return reply(content, {
        metadata: { ...own, ...("runId" in own && { runId: this.id }), a2a },
      });
    }
    const run = {
      status: waits ? "paused" : "done",
      runId: this.id,
      pauses: waits ? [this.pause] : [],
    };
    return reply(content, { metadata: { ...(this.id !== undefined && run), a2a } });
  }

  async #stream({ artifact = {}, append, lastChunk, metadata }: ArtifactUpdate, call: Call) {
    const known = this.#drafts.has(artifact.artifactId ?? "");
    this.#keep(artifact, append === true);
    // Servers end a streamed artifact by sending the whole of it again.
    if (metadata?.[META.final] || (known && lastChunk && !append)) return;
    const { parts = [] } = artifact;
    if (parts.length === 0) return;
    await call.emit(reply(contentOf(parts, ""), { metadata: Object(metadata?.[META.chunk]) }));
  }

  #keep({ artifactId = "", parts = [] }: Artifact, append: boolean): void {
    const old = this.#drafts.get(artifactId);
    if (old) this.#bytes -= old.bytes;
    else this.#bytes += artifactId.length;
    const draft = ((append && old) || new Draft()).append(parts);
    this.#drafts.set(artifactId, draft);
    this.#bytes += draft.bytes;
    if (this.overflowed) throw tooLarge(this.#maxBytes);
  }

  #report(call: Call): void {
    const sent = this.#metadata[META.progress];
    const text = contentOf(this.status.message?.parts ?? []);
    if (isFields(sent)) call.progress(sent);
    else if (typeof text === "string") call.progress({ message: text });
  }
}
