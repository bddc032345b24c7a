import { AgentError, type Message } from "@shalejs/core";
import { comparableText } from "../request-text.ts";
import { textBytes } from "../text-bytes.ts";

export interface HoldLimits {
  readonly maxHeldChunks: number;
  readonly maxHeldBytes: number;
}

/** One call's chunks, kept back until its reply has passed. */
export class HeldChunks {
  readonly chunks: Message[] = [];
  readonly #agent: string;
  readonly #limits: HoldLimits;
  #bytes = 0;

  constructor(agent: string, limits: HoldLimits) {
    this.#agent = agent;
    this.#limits = limits;
  }

  /** Throws past a limit, which, from a chunk listener, fails the call and cancels the agent. */
  add(chunk: Message): void {
    const { maxHeldChunks, maxHeldBytes } = this.#limits;
    const { content, metadata } = chunk;
    this.#bytes += sizeOf(content) + (Object.keys(metadata).length > 0 ? sizeOf(metadata) : 0);
    if (this.#bytes > maxHeldBytes) throw this.#tooMuch(`${maxHeldBytes} bytes`, "maxHeldBytes");
    if (this.chunks.length >= maxHeldChunks) {
      throw this.#tooMuch(`${maxHeldChunks} chunks`, "maxHeldChunks");
    }
    this.chunks.push(chunk);
  }

  #tooMuch(amount: string, option: string): AgentError {
    const problem = `Agent "${this.#agent}" streamed more than the ${amount} that its guard holds. Raise ${option}.`;
    return new AgentError("too_large", problem, { local: true });
  }
}

/** What the codec refuses has no size that can be known, and is bounded by the count alone. */
function sizeOf(value: unknown): number {
  if (value instanceof Uint8Array) return value.byteLength;
  return textBytes(typeof value === "string" ? value : (comparableText(value) ?? ""));
}
