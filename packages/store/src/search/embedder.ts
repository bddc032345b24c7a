import { AgentError, type Awaitable } from "@shalejs/core";
import type { Embedding } from "../backend.ts";
import { loadOnce } from "../load-once.ts";

/** Turns text into vectors. Every embedding model of the AI SDK has this shape. */
export interface Embedder {
  /** Is stored with each vector. Vectors with different ids are never compared. */
  readonly modelId: string;
  doEmbed(options: { values: string[] }): PromiseLike<{ embeddings: ArrayLike<number>[] }>;
}

/** An embedder, or a function that loads one on first use. */
export type EmbedderSource = Embedder | (() => Awaitable<Embedder>);

export type Embed = (text: string) => Promise<Embedding>;

/** The most that pgvector takes. */
const MAX_DIMENSIONS = 16_000;

export function embedWith(source: EmbedderSource | undefined): Embed {
  const load = loadOnce(async () => {
    if (source === undefined) {
      throw new TypeError(
        "Search by meaning needs an embedder. Open the store with { embedder: localEmbedder() }, " +
          "or with an embedding model of the AI SDK.",
      );
    }
    const embedder = typeof source === "function" ? await source() : source;
    if (typeof embedder?.doEmbed !== "function" || typeof embedder.modelId !== "string") {
      throw new TypeError("An embedder must have a modelId and a doEmbed method.");
    }
    return embedder;
  });

  return async (text) => {
    const embedder = await load();
    const name = JSON.stringify(embedder.modelId);
    const result = await embedder.doEmbed({ values: [text] });
    const numbers = Array.from(result?.embeddings?.[0] ?? []);
    const length = numbers.length > MAX_DIMENSIONS ? 0 : Math.hypot(...numbers);
    if (!(length > 0 && length < Infinity)) {
      throw new AgentError(
        "invalid_output",
        `The embedder ${name} must give a vector of 1 to ${MAX_DIMENSIONS} finite numbers, ` +
          "not all of them 0.",
      );
    }
    return {
      model: `${name} (${numbers.length} dimensions)`,
      vector: Float32Array.from(numbers, (number) => number / length),
    };
  };
}

export function checkModel(key: string, stored: string, current: string): void {
  if (stored === current) return;
  throw new AgentError(
    "invalid_input",
    `The entry ${JSON.stringify(key)} was embedded by ${stored}, and this store's embedder is ` +
      `${current}. Use the same embedder, or put the namespace's entries again.`,
  );
}
