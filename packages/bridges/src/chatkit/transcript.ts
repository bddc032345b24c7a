import { AgentError, type Json, type Progress } from "@shalejs/core";
import type { SendEvent } from "../event-stream.ts";
import { boundedProgress } from "../progress.ts";
import { Bubble } from "./bubble.ts";
import type { Item, ItemHead } from "./items.ts";
import { Steps } from "./steps.ts";

/** Of one turn, each. */
const MAX_MESSAGES = 1000;
const MAX_PHASES = 1000;
const MAX_LABEL = 1000;

/** What answers one user message: sends each item as it grows, and keeps it for the store. */
export class Transcript {
  readonly items: Item[] = [];
  readonly #newHead: (prefix: "msg" | "wf") => ItemHead;
  readonly #send: SendEvent;
  readonly #maxBytes: number;
  readonly #status: (event: Progress) => void;
  readonly #bubbles: Bubble[] = [];
  #open: Steps[] = [];
  #phases = 0;
  #bytes = 0;

  constructor(newHead: (prefix: "msg" | "wf") => ItemHead, send: SendEvent, maxBytes: number) {
    this.#newHead = newHead;
    this.#send = send;
    this.#maxBytes = maxBytes;
    this.#status = boundedProgress(({ message }) =>
      send({ type: "progress_update", text: message }),
    );
  }

  /** The text of each message so far. */
  get texts(): string[] {
    return this.#bubbles.map(({ text }) => text);
  }

  progress(event: Progress): void {
    const label = String(event.label).slice(0, MAX_LABEL);
    if (event.type === "phase.started") this.#beginPhase(label);
    else if (event.type === "phase.ended") this.#endPhase(label, event.ok === true);
    else if (typeof event.message === "string") this.#status(event);
  }

  /** Adds to the message of a flow's step. Resolves when the client can take more. */
  async write(content: Json, step: unknown): Promise<void> {
    const text = markdownOf(content);
    if (text === "") return;
    this.#bytes += Buffer.byteLength(text);
    if (this.#bytes > this.#maxBytes) throw tooLarge(`${this.#maxBytes} bytes (maxMessageBytes)`);
    const last = this.#bubbles.at(-1);
    await (last && last.step === step ? last : this.#newBubble(step)).write(text);
  }

  /** Shows the agent's reply, unless its stream has shown it. */
  async reply(content: Json): Promise<void> {
    const last = this.#bubbles.at(-1);
    // What a plain agent streams is its reply. A flow's reply may be something else.
    if (last && last.step === undefined) return;
    // Typed output streams as JSON text.
    const forms = [markdownOf(content), typeof content === "object" && JSON.stringify(content)];
    const shown = forms.some((form) => form && this.texts.some((text) => shows(text, form)));
    if (!shown) await this.write(content, "reply");
  }

  close(): void {
    this.#bubbles.at(-1)?.close();
    for (const steps of this.#open.splice(0)) steps.close();
  }

  #newBubble(step: unknown): Bubble {
    if (this.#bubbles.length === MAX_MESSAGES) throw tooLarge(`${MAX_MESSAGES} messages`);
    this.#bubbles.at(-1)?.close();
    this.#closeIdle();
    const bubble = new Bubble(this.#newHead("msg"), step, this.#send);
    this.#bubbles.push(bubble);
    this.items.push(bubble.item);
    return bubble;
  }

  #beginPhase(label: string): void {
    if (++this.#phases > MAX_PHASES) return;
    let steps = this.#latestSteps();
    if (steps === undefined) {
      steps = new Steps(this.#newHead("wf"), this.#send);
      this.#open.push(steps);
      this.items.push(steps.item);
    }
    steps.begin(label);
  }

  #endPhase(label: string, ok: boolean): void {
    this.#open.findLast((steps) => steps.end(label, ok));
    this.#closeIdle(this.#latestSteps());
  }

  /** The workflow that a new phase would join. */
  #latestSteps(): Steps | undefined {
    return this.#open.find(({ item }) => item === this.items.at(-1));
  }

  #closeIdle(except?: Steps): void {
    const idle = this.#open.filter((steps) => steps !== except && !steps.running);
    for (const steps of idle) steps.close();
    this.#open = this.#open.filter((steps) => !idle.includes(steps));
  }
}

function markdownOf(content: Json): string {
  if (content === null) return "";
  if (typeof content !== "object") return String(content);
  return `\`\`\`json\n${JSON.stringify(content, null, 2)}\n\`\`\`\n`;
}

/** A model may stream some words before its reply. A short reply could end a text by chance. */
function shows(text: string, reply: string): boolean {
  const squash = (spaced: string) => spaced.replace(/\s+/g, "");
  return reply.length < 20 ? squash(text) === squash(reply) : squash(text).endsWith(squash(reply));
}

function tooLarge(limit: string): AgentError {
  return new AgentError("too_large", `The answer to one ChatKit message is over ${limit}.`);
}
