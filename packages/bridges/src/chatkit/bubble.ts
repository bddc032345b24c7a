import type { SendEvent } from "../event-stream.ts";
import type { AssistantItem, ItemHead, TextPart } from "./items.ts";

/** One assistant message, as it is written. */
export class Bubble {
  readonly item: AssistantItem;
  /** The step of a flow whose result it is. An agent that is no flow has none. */
  readonly step: unknown;
  readonly #part: TextPart = { type: "output_text", text: "", annotations: [] };
  readonly #send: SendEvent;

  constructor(head: ItemHead, step: unknown, send: SendEvent) {
    this.item = { ...head, type: "assistant_message", content: [this.#part] };
    this.step = step;
    this.#send = send;
    void send({ type: "thread.item.added", item: { ...this.item, content: [] } });
    void this.#update("added", { content: this.#part });
  }

  get text(): string {
    return this.#part.text;
  }

  /** Resolves when the client can take more. */
  write(delta: string): Promise<void> {
    this.#part.text += delta;
    return this.#update("text_delta", { delta });
  }

  close(): void {
    void this.#update("done", { content: this.#part });
    void this.#send({ type: "thread.item.done", item: this.item });
  }

  #update(kind: string, fields: object): Promise<void> {
    const update = { type: `assistant_message.content_part.${kind}`, content_index: 0, ...fields };
    return this.#send({ type: "thread.item.updated", item_id: this.item.id, update });
  }
}
