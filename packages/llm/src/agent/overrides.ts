import { AgentError, type Call, checkOptions, type OptionRule, rules } from "@shalejs/core";
import { type ModelSettings, pick, SETTING_RULES } from "../model/exchange.ts";

/** How far `call.modelSettings` may go beyond an agent's own options. */
export interface OverrideLimits {
  /** Default: the agent's `maxTurns`. */
  maxTurns?: number;
  /** Default: the agent's `maxOutputTokens`. */
  maxOutputTokens?: number;
  /** The provider options that a call from another process may set, by name. Default: none. */
  providerOptions?: readonly string[];
}

export interface RunSettings extends ModelSettings {
  maxTurns?: number;
}

export const DEFAULT_MAX_TURNS = 10;

export const RUN_RULES: Readonly<Record<keyof RunSettings, OptionRule>> = {
  ...SETTING_RULES,
  maxTurns: rules.count,
};

/** An agent's settings for one call: its own, and what the caller may change of them. */
export function settingsFor(
  agent: string,
  own: RunSettings,
  limits: OverrideLimits | false,
  call: Call,
): RunSettings {
  if (call.modelSettings === undefined || limits === false) return own;
  const asked = checked(call.modelSettings);
  const remote = call.hops > 0;
  const settings = { ...own, ...asked };

  const ceilings = {
    maxTurns: limits.maxTurns ?? own.maxTurns ?? (remote ? DEFAULT_MAX_TURNS : Infinity),
    maxOutputTokens: limits.maxOutputTokens ?? own.maxOutputTokens ?? Infinity,
  };
  // Lowered, not refused: the same settings reach every model agent under the call.
  for (const cap of ["maxTurns", "maxOutputTokens"] as const) {
    if (asked[cap] !== undefined) settings[cap] = Math.min(asked[cap], ceilings[cap]);
  }
  if (own.toolChoice === "none") settings.toolChoice = "none";

  if (asked.providerOptions) {
    const merged = Object.entries(asked.providerOptions).map(([provider, options]) => {
      if (remote) refuseUnlisted(agent, Object.keys(options), limits.providerOptions ?? []);
      return [provider, { ...own.providerOptions?.[provider], ...options }];
    });
    settings.providerOptions = { ...own.providerOptions, ...Object.fromEntries(merged) };
  }
  return settings;
}

function checked(settings: RunSettings): RunSettings {
  try {
    checkOptions("modelSettings", settings, RUN_RULES);
  } catch (error) {
    throw new AgentError("invalid_input", (error as Error).message);
  }
  return pick(settings, RUN_RULES);
}

/** A provider option can name a server, a model or a cap, so none is safe to take on trust. */
function refuseUnlisted(agent: string, names: string[], allowed: readonly string[]): void {
  const name = names.find((each) => !allowed.includes(each));
  if (name === undefined) return;
  const option = JSON.stringify(name.slice(0, 100));
  const problem = `Agent "${agent}" does not let a call from another process set the provider option ${option}. It can list it in overrides.providerOptions.`;
  throw new AgentError("forbidden", problem);
}
