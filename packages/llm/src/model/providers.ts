import type { LanguageModelV3 } from "@ai-sdk/provider";
import { AgentError } from "@shalejs/core";
import type { OptionRule } from "@shalejs/core/toolkit";
import { patientFetch } from "./patient-fetch.ts";

/** Where a model that is given by its id is reached. */
export interface Connection {
  /** Default: the provider's own address. `openai-compatible` has none. */
  baseUrl?: string;
  /** Default: the provider's environment variable, such as `OPENAI_API_KEY`. */
  apiKey?: string;
  headers?: Readonly<Record<string, string>>;
}

interface Provider {
  /** The package, at the major version that implements this model interface. */
  readonly install: string;
  readonly factory: string;
  readonly settings?: object;
}

const COMPATIBLE = {
  install: "@ai-sdk/openai-compatible@2",
  factory: "createOpenAICompatible",
} as const;

const PROVIDERS: ReadonlyMap<string, Provider> = new Map<string, Provider>([
  ["anthropic", { install: "@ai-sdk/anthropic@3", factory: "createAnthropic" }],
  ["azure", { install: "@ai-sdk/azure@3", factory: "createAzure" }],
  ["bedrock", { install: "@ai-sdk/amazon-bedrock@4", factory: "createAmazonBedrock" }],
  ["cohere", { install: "@ai-sdk/cohere@3", factory: "createCohere" }],
  [
    "ollama",
    {
      ...COMPATIBLE,
      settings: { name: "ollama", includeUsage: true, baseURL: "http://127.0.0.1:11434/v1" },
    },
  ],
  ["openai", { install: "@ai-sdk/openai@3", factory: "createOpenAI" }],
  [
    "openai-compatible",
    { ...COMPATIBLE, settings: { name: "openaiCompatible", includeUsage: true } },
  ],
]);

export const HTTP_URL: OptionRule = {
  expected: "an http or https URL",
  test: (value) => typeof value === "string" && /^https?:$/.test(URL.parse(value)?.protocol ?? ""),
};

/** A model whose provider may not be loaded yet. */
export interface ModelSource {
  readonly provider: string;
  readonly modelId: string;
  load(): LanguageModelV3 | Promise<LanguageModelV3>;
}

/**
 * Reads `provider:model`. An id with no known provider is refused. The AI SDK would send it to
 * its hosted gateway, which the user never named.
 */
export function modelById(
  owner: string,
  id: string,
  { baseUrl, apiKey, headers }: Connection,
  supportsStructuredOutputs: boolean | undefined,
): ModelSource {
  const [, name = "", modelId = ""] = /^([^:]+):(\S.*)$/.exec(id) ?? [];
  const provider = PROVIDERS.get(name);
  if (provider === undefined) {
    const known = [...PROVIDERS.keys()].join(", ");
    const problem = `the model ${JSON.stringify(id)} is not "provider:model"`;
    throw new TypeError(`${owner}: ${problem}. The providers are: ${known}.`);
  }
  if (name === "openai-compatible" && baseUrl === undefined) {
    throw new TypeError(`${owner}: the model ${JSON.stringify(id)} needs a baseUrl.`);
  }
  checkConnection(owner, { baseUrl, apiKey, headers });
  const settings = {
    ...provider.settings,
    ...(baseUrl && { baseURL: baseUrl }),
    apiKey,
    headers,
    fetch: patientFetch,
    supportsStructuredOutputs,
  };
  let loading: Promise<LanguageModelV3> | undefined;
  const load = async () => {
    const module = await importProvider(id, provider.install);
    const model = module[provider.factory]?.(settings).languageModel(modelId);
    if (model?.specificationVersion === "v3") return model;
    throw notInstalled(id, provider.install, "another version is installed");
  };
  return { provider: name, modelId, load: () => (loading ??= load()) };
}

/** `fetch` would refuse these at every call, with an error that quotes the secret. */
function checkConnection(owner: string, { baseUrl, apiKey, headers = {} }: Connection): void {
  const url = URL.parse(baseUrl ?? "");
  if (url?.username || url?.password) {
    throw new TypeError(`${owner}: baseUrl may hold no user or password. Use apiKey or headers.`);
  }
  const check = (what: string, name: string, value: string) => {
    try {
      new Headers().set(name, value);
    } catch {
      throw new TypeError(`${owner}: ${what} has a character that a header cannot carry.`);
    }
  };
  if (apiKey !== undefined) check("apiKey", "authorization", apiKey);
  for (const [name, value] of Object.entries(headers)) {
    check(`the header ${JSON.stringify(name)}`, name, value);
  }
}

type ProviderModule = Record<
  string,
  (settings: object) => { languageModel(id: string): LanguageModelV3 }
>;

async function importProvider(id: string, install: string): Promise<ProviderModule> {
  try {
    return await import(install.slice(0, install.lastIndexOf("@")));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    throw notInstalled(id, install, "it is not installed", cause);
  }
}

function notInstalled(id: string, install: string, why: string, cause?: unknown): AgentError {
  const problem = `Model "${id}" needs ${install}, and ${why}. Run: npm install ${install}`;
  return new AgentError("failed", problem, { retryable: false, cause });
}
