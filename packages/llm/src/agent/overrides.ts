import { AgentError, type Call } from "@shalejs/core";
import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";
import { type ModelSettings, pick, SETTING_RULES, TEXT_LIST } from "../model/exchange.ts";

/** How far `call.modelSettings` may go beyond an agent's own options. */
export interface OverrideLimits {
  /** Default: the agent's `maxTurns` for a caller in another process, and no limit in this one. */
  maxTurns?: number;
  /** Default: as for `maxTurns`, with the agent's `maxOutputTokens`. */
  maxOutputTokens?: number;
  /** The provider options that a caller in another process may set, by name. Default: none. */
  providerOptions?: readonly string[];
  /** Whether a caller in another process may add to the instructions. Default: false. */
  extraInstructions?: boolean;
}

export interface RunSettings extends ModelSettings {
  maxTurns?: number;
}

export const DEFAULT_MAX_TURNS = 10;

export const RUN_RULES: Readonly<Record<keyof RunSettings, OptionRule>> = {
  ...SETTING_RULES,
  maxTurns: rules.count,
};

/** What only a call can set, since an agent has `instructions` of its own. */
interface CallSettings extends RunSettings {
  extraInstructions?: readonly string[];
}

/** What the caller adds to an agent's instructions. Call it after `settingsFor`, which checks it. */
export function extraInstructionsFor(
  limits: OverrideLimits | false,
  call: Call,
): readonly string[] {
  const { extraInstructions: asked }: CallSettings = call.modelSettings ?? {};
  if (asked === undefined || limits === false) return [];
  const sent = limits.extraInstructions ? [] : call.remoteSettings?.extraInstructions;
  // Left out, not refused, as a server does with the system messages of a history.
  const untrusted = new Set([sent].flat());
  return asked.filter((text) => !untrusted.has(text));
}

/** An agent's settings for one call: its own, and what the caller may change of them. */
export function settingsFor(
  agent: string,
  own: RunSettings,
  limits: OverrideLimits | false,
  call: Call,
): RunSettings {
  if (call.modelSettings === undefined || limits === false) return own;
  const asked = checked(call.modelSettings);
  // Code in this process is trusted, but it may have passed on what came from outside.
  const remote: RunSettings = call.remoteSettings ?? {};
  const settings = { ...own, ...asked };

  // Lowered, not refused: the same settings reach every model agent under the call.
  for (const cap of ["maxTurns", "maxOutputTokens"] as const) {
    const wanted = asked[cap];
    if (wanted === undefined) continue;
    const ownCap = own[cap] ?? (cap === "maxTurns" ? DEFAULT_MAX_TURNS : Infinity);
    settings[cap] = Math.min(wanted, limits[cap] ?? (wanted === remote[cap] ? ownCap : Infinity));
  }
  if (own.toolChoice === "none") settings.toolChoice = "none";

  if (asked.providerOptions) {
    const merged = Object.entries(asked.providerOptions).map(([provider, options]) => {
      const sent = Object(remote.providerOptions?.[provider]);
      const untrusted = Object.keys(options).filter((name) => Object.hasOwn(sent, name));
      refuseUnlisted(agent, untrusted, limits.providerOptions ?? []);
      return [provider, { ...own.providerOptions?.[provider], ...options }];
    });
    settings.providerOptions = { ...own.providerOptions, ...Object.fromEntries(merged) };
  }
  return settings;
}

function checked(settings: CallSettings): RunSettings {
  const options = rules.object.test(settings.providerOptions) ? settings.providerOptions : {};
  const [loose] = Object.entries(options ?? {}).find(([, each]) => !rules.object.test(each)) ?? [];
  if (loose !== undefined) {
    const example = `{ openai: { ${JSON.stringify(loose.slice(0, 100))}: … } }`;
    const problem = `A provider option goes under the name of its provider, as in ${example}.`;
    throw new AgentError("invalid_input", problem);
  }
  try {
    checkOptions("modelSettings", settings, { ...RUN_RULES, extraInstructions: TEXT_LIST });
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
