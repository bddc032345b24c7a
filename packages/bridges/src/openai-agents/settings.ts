import type { ModelSettings, RunConfig } from "@openai/agents";
import { AgentError, type Call } from "@shalejs/core";
import { type OptionRule, rules } from "@shalejs/core/toolkit";

type Fields = Readonly<Record<string, unknown>>;

export interface OwnSettings {
  readonly maxTurns: number;
  readonly runConfig: Partial<RunConfig>;
}

export interface RunSettings {
  readonly config: Partial<RunConfig>;
  readonly runOptions: { readonly maxTurns: number };
  readonly instructions: readonly string[];
}

const NUMBER: OptionRule = { expected: "a finite number", test: Number.isFinite };

/** The settings that any caller may make, under the names that Shale's model agents take. */
const OPEN: Readonly<Record<string, OptionRule>> = {
  maxTurns: rules.count,
  maxOutputTokens: rules.count,
  temperature: rules.nonNegative,
  topP: rules.fraction,
  presencePenalty: NUMBER,
  frequencyPenalty: NUMBER,
  toolChoice: rules.oneOf("auto", "required", "none"),
};

/** The run's options that the call sets, and how to set each. */
const TAKEN: Readonly<Record<string, string>> = {
  maxTurns: "Use .maxTurns().",
  context: "Use .context().",
  stream: "Use .stream().",
  signal: "Give the call a signal.",
};

/** What a call's `modelSettings` come to for the SDK's runner. */
export function settingsFor(own: OwnSettings, call: Call): RunSettings {
  const asked = call.modelSettings ?? {};
  const sent = call.remoteSettings ?? {};
  const wrong = Object.entries(OPEN).find(
    ([name, rule]) => asked[name] !== undefined && !rule.test(asked[name]),
  );
  if (wrong)
    throw new AgentError(
      "invalid_input",
      `modelSettings: ${wrong[0]} must be ${wrong[1].expected}.`,
    );

  // The rest can name a model, a server or a stored conversation, so only this process may set it.
  // The runner ignores the names that it does not know.
  const config = trusted(asked, sent);
  const { openai, ...runOptions } = trusted(
    Object(asked.providerOptions),
    Object(sent.providerOptions),
  );
  const taken = Object.keys(TAKEN).find((name) => name in runOptions);
  if (taken) {
    throw new AgentError("invalid_input", `runOptions cannot set ${taken}. ${TAKEN[taken]}`);
  }
  const capped = (name: string, cap = Infinity) => {
    const wanted = asked[name] as number | undefined;
    return wanted !== undefined && wanted === sent[name] ? Math.min(wanted, cap) : wanted;
  };

  const base = { ...own.runConfig.modelSettings, ...(config.modelSettings as ModelSettings) };
  const { temperature, topP, presencePenalty, frequencyPenalty, toolChoice } = asked;
  const sampling = {
    temperature,
    topP,
    presencePenalty,
    frequencyPenalty,
    toolChoice: base.toolChoice === "none" ? "none" : toolChoice,
    maxTokens: capped("maxOutputTokens", base.maxTokens),
    providerData: openai && { ...base.providerData, ...openai },
  };
  const given = Object.entries(sampling).filter(([, value]) => value !== undefined);
  const fromOutside = new Set([sent.extraInstructions].flat());
  return {
    config: {
      ...own.runConfig,
      ...config,
      modelSettings: { ...base, ...Object.fromEntries(given) },
    },
    runOptions: { ...runOptions, maxTurns: capped("maxTurns", own.maxTurns) ?? own.maxTurns },
    instructions: [asked.extraInstructions ?? []]
      .flat()
      .filter((text) => !fromOutside.has(text))
      .map(String),
  };
}

/** The fields that this process set. Another's are left out, not refused: they may be another agent's. */
function trusted(fields: Fields, sent: Fields): Fields {
  const own = ([name, value]: [string, unknown]) =>
    value !== undefined && !Object.hasOwn(sent, name);
  return Object.fromEntries(Object.entries(fields).filter(own));
}
