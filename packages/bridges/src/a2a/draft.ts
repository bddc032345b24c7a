import { isText } from "./parts.ts";
import { type Part, sizeOf } from "./protocol.ts";

/** An artifact while it arrives in pieces. Both ends count its size in the same way. */
export class Draft {
  readonly #parts: Part[] = [];
  bytes = 0;

  get parts(): Part[] {
    return [...this.#parts];
  }

  append(parts: readonly Part[]): this {
    for (const [index, part] of parts.entries()) {
      // Texts that come together are items of a list, and stay apart.
      const last = index === 0 ? this.#parts.at(-1) : undefined;
      if (isText(last) && isText(part)) {
        this.#parts[this.#parts.length - 1] = { text: last.text + part.text };
        this.bytes += Buffer.byteLength(part.text);
      } else {
        this.#parts.push(part);
        this.bytes += sizeOf(part);
      }
    }
    return this;
  }
}
