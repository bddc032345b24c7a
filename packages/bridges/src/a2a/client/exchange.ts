import { AgentError, type Call, type Message, sleep } from "@shalejs/core";
import { after } from "@shalejs/core/toolkit";
import { unreadable } from "@shalejs/wire";
import { isWaiting, STATE } from "../protocol.ts";
import type { Envelope, Link } from "./link.ts";
import { type Resume, requestOf } from "./request.ts";
import { TaskView } from "./view.ts";

/** How long a cancelled call waits to learn its task's id, and then for the cancel to be taken. */
const FAREWELL_MS = 2000;
const [FIRST_POLL_MS, MAX_POLL_MS] = [20, 2000];

/** One call of a remote agent: a message, and its task until that ends or needs input. */
export class Exchange {
  readonly #link: Link;
  readonly #call: Call;
  readonly #view: TaskView;
  readonly #stop = new AbortController();
  readonly #envelope: Envelope;
  /** Whether the task is at work on this call's message. */
  #working = false;

  constructor(link: Link, call: Call, headers: Record<string, string>, maxBytes: number) {
    this.#link = link;
    this.#call = call;
    this.#view = new TaskView(maxBytes);
    this.#envelope = { headers, signal: this.#stop.signal };
  }

  async run(input: Message, resume: Resume | undefined): Promise<Message> {
    const [call, view] = [this.#call, this.#view];
    const answers = resume?.answer !== undefined;
    let clear: (() => void) | undefined;
    const release = call.onCancel(() => {
      clear = after(view.id === undefined ? FAREWELL_MS : 0, () => this.#stop.abort());
    });
    try {
      if (resume) await this.#refresh(resume.runId);
      if (resume && answers) this.#checkPause(resume.pause);
      if (!resume || answers) await this.#send(input, resume);
      await this.#poll();
      this.#working = false;
      return view.reply(answers);
    } finally {
      release();
      clear?.();
      this.#stop.abort();
    }
  }

  /** Cancels the task if `run` has given up on it. It never rejects. */
  async leave(): Promise<void> {
    const { id } = this.#view;
    if (!this.#working || id === undefined) return;
    const envelope = { ...this.#envelope, signal: AbortSignal.timeout(FAREWELL_MS) };
    // The caller has its error already, and the task may well have ended meanwhile.
    await this.#link.cancel(id, envelope).catch(() => {});
  }

  async #send(input: Message, resume: Resume | undefined): Promise<void> {
    const [link, call, view] = [this.#link, this.#call, this.#view];
    call.throwIfCancelled();
    const request = requestOf(input, call, {
      resume,
      contextId: resume ? view.contextId : call.sessionId,
      // A new task's id is needed to cancel it. An answer's early response could be the old question.
      returnImmediately: !link.streaming && !resume,
    });
    view.status = {};
    try {
      if (link.streaming) return await this.#read(request, resume !== undefined);
      await view.apply(await link.send(request, this.#envelope), call);
      this.#working = true;
    } finally {
      // Otherwise an answer that was not taken leaves its task as it is.
      this.#working ||= call.cancelled;
    }
  }

  async #read(request: object, answers: boolean): Promise<void> {
    const [call, view] = [this.#call, this.#view];
    const chunksBefore = call.chunkCount;
    let cut: AgentError | undefined;
    try {
      for await (const event of this.#link.stream(request, this.#envelope)) {
        this.#working = true;
        await view.apply(event, call);
        call.throwIfCancelled();
        // The stream of an answer may open with the task as it was.
        const stale = answers && event.task && isWaiting(view.status.state);
        if (view.settled && !stale) return;
      }
      if (view.settled) return;
    } catch (thrown) {
      const broke = thrown instanceof AgentError && /^(unavailable|too_large)$/.test(thrown.code);
      if (!broke || view.overflowed) throw thrown;
      cut = thrown;
    }
    cut ??= new AgentError("unavailable", "The stream ended before its task did.");
    // The task may live on, but a listener that has had chunks would miss some.
    if (!this.#working || view.id === undefined || call.chunkCount > chunksBefore) throw cut;
    await this.#refresh(view.id);
    await this.#poll();
    if (view.status.state === STATE.canceled) throw cut;
  }

  async #poll(): Promise<void> {
    const view = this.#view;
    for (let ms = FIRST_POLL_MS; !view.settled; ms = Math.min(ms * 1.5, MAX_POLL_MS)) {
      if (view.id === undefined) throw unreadable(this.#link.url, new Error("Its task has no id."));
      await sleep(ms, this.#call);
      await this.#refresh(view.id);
    }
  }

  async #refresh(id: string): Promise<void> {
    this.#call.throwIfCancelled();
    await this.#view.apply({ task: await this.#link.get(id, this.#envelope) }, this.#call);
  }

  /** Keeps a late answer from the next question. A Shale server does that itself. */
  #checkPause(named: string | undefined): void {
    const { id, status, fromShale, pause } = this.#view;
    if (named === undefined || fromShale || !isWaiting(status.state)) return;
    if (named === pause.id || named === pause.node) return;
    const problem = `Task ${JSON.stringify(id)} is not at the pause ${JSON.stringify(named)}.`;
    throw new AgentError("conflict", problem);
  }
}
