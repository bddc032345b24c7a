import { type Message, reply } from "@shalejs/core";

/**
 * Makes a reply from the chunks of a server that sends none at a stream's end: texts are joined,
 * and other contents are listed. Past `maxBytes` it keeps no more, and marks the reply `truncated`.
 */
export class JoinedReply {
  readonly #contents: unknown[] = [];
  #room: number;
  #last: Message | undefined;

  constructor(maxBytes: number) {
    this.#room = maxBytes;
  }

  add(chunk: Message, frameBytes: number): void {
    const { content } = chunk;
    this.#last = chunk;
    this.#room -= typeof content === "string" ? content.length + 1 : frameBytes;
    if (this.#room >= 0) this.#contents.push(content);
  }

  toMessage(): Message {
    const contents = this.#contents;
    const texts = contents.every((content) => typeof content === "string");
    const content = texts ? contents.join("") : contents.length === 1 ? contents[0] : contents;
    const metadata = { ...this.#last?.metadata, ...(this.#room < 0 && { truncated: true }) };
    return reply(content, { role: this.#last?.role, metadata });
  }
}
