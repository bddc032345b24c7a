import { AgentError } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { loadOnce } from "../load-once.ts";
import { loadPeer } from "../peer.ts";
import type { Embedder } from "./embedder.ts";

export interface LocalEmbedderOptions {
  /** An ONNX model's name on huggingface.co, or its folder. Default: "Xenova/all-MiniLM-L6-v2". */
  model?: string;
  /** Where a downloaded model is kept. Default: inside @huggingface/transformers. */
  cacheDir?: string;
}

interface Transformers {
  pipeline(task: "feature-extraction", model: string, options: object): Promise<Extractor>;
}

type Extractor = (texts: string[], options: object) => Promise<{ tolist(): number[][] }>;

/**
 * Embeds in this process, with the optional peer @huggingface/transformers. The first use loads
 * the package and the model, and downloads the model if need be.
 */
export function localEmbedder(options: LocalEmbedderOptions = {}): Embedder {
  checkOptions("localEmbedder", options, { model: rules.text, cacheDir: rules.text });
  const { model = "Xenova/all-MiniLM-L6-v2", cacheDir } = options;
  const load = loadOnce(async () => {
    // Otherwise ONNX Runtime, which runs the model, reports its use to Microsoft.
    process.env.ORT_DISABLE_TELEMETRY ??= "1";
    const { pipeline } = loadPeer<Transformers>("@huggingface/transformers", "localEmbedder");
    try {
      return await pipeline("feature-extraction", model, { dtype: "fp32", cache_dir: cacheDir });
    } catch (cause) {
      const problem = `The model ${JSON.stringify(model)} did not load: ${Object(cause).message}`;
      throw new AgentError("unavailable", problem, { cause, expose: false });
    }
  });

  return {
    modelId: model,
    async doEmbed({ values }) {
      const extract = await load();
      const texts = values.map((text) => text.replace(/\p{Surrogate}/gu, "\ufffd"));
      return { embeddings: (await extract(texts, { pooling: "mean", normalize: true })).tolist() };
    },
  };
}
