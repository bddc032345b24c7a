import type { Json } from "@shalejs/core";

/** A change to how calls run. It is data, so it can be stored, reviewed and sent. */
export type Fix =
  | FixOf<"prompt", PromptConfig>
  | FixOf<"parameter", ParameterConfig>
  | FixOf<"tool", ToolConfig>
  | FixOf<"retry", RetryConfig>
  | FixOf<"fallback", FallbackConfig>
  | FixOf<"guard", GuardConfig>
  | FixOf<"routing", RoutingConfig>;

export type FixType = Fix["type"];

export interface FixOf<Type extends string, Config> {
  /** 1 to 100 letters, digits, ".", "_" and "-". It also salts the choice of sessions. */
  readonly id: string;
  readonly type: Type;
  /** Default: every agent. */
  readonly target?: FixTarget;
  /** The share of sessions that get the fix, as a whole number from 0 to 100. Default: 100. */
  readonly trafficPercentage?: number;
  readonly description?: string;
  readonly config: Config;
}

/** Where a fix acts. A name is exact, or a prefix that ends in `*`. */
export interface FixTarget {
  /**
   * The failures that it is for, such as `TOOL.EXECUTION.TIMEOUT`, `TOOL.*` or `*.*.TIMEOUT`. A retry
   * or a fallback acts only on these. The other types act before anything has failed.
   */
  readonly errorCodes?: readonly string[];
  /** The agents that it acts on, or whose tools or model requests it acts on. */
  readonly agents?: readonly string[];
  readonly tools?: readonly string[];
  /** As `languageModel` names them: `openai:gpt-4.1`. */
  readonly models?: readonly string[];
}

export interface PromptConfig {
  readonly instructions?: string;
  readonly examples?: readonly { readonly input: string; readonly output: string }[];
  /** "replace" drops the system prompt, and acts on model requests. Default: "append". */
  readonly mode?: "append" | "replace";
}

/** Model settings. Provider options are not among them, since those can name a server. */
export interface ParameterConfig {
  readonly maxOutputTokens?: number;
  readonly temperature?: number;
  readonly topP?: number;
  readonly topK?: number;
  readonly presencePenalty?: number;
  readonly frequencyPenalty?: number;
  readonly stopSequences?: readonly string[];
  readonly seed?: number;
  /** For agents only, as is `toolChoice`. */
  readonly maxTurns?: number;
  readonly toolChoice?: "auto" | "required" | "none";
}

export interface ToolConfig {
  /** The time for each attempt. It replaces the `timeoutMs` given to `middleware()`. */
  readonly timeoutMs?: number;
  /** Values for the arguments that are left out. */
  readonly defaults?: Readonly<Record<string, Json>>;
  /** The arguments that must be there, and not null. */
  readonly required?: readonly string[];
  readonly allowedValues?: Readonly<Record<string, readonly (string | number | boolean)[]>>;
  /** The most characters or items, by argument. */
  readonly maxLength?: Readonly<Record<string, number>>;
  /** The fields to keep of a result that is an object, or of each object in a list. */
  readonly outputFields?: readonly string[];
  /** The most characters of a result. A longer one becomes text, which is cut. */
  readonly maxOutputLength?: number;
}

/** The options of `retry` that are data, with its defaults. */
export interface RetryConfig {
  /** Calls in all. The runtime's `maxRetries` caps it. Default: 3. */
  readonly maxAttempts?: number;
  readonly initialDelayMs?: number;
  readonly maxDelayMs?: number;
  readonly multiplier?: number;
  readonly jitter?: number;
  readonly attemptTimeoutMs?: number;
}

/** Has exactly one of these. */
export interface FallbackConfig {
  /** A fixed answer. */
  readonly response?: Json;
  /** The name of a registered agent. */
  readonly agent?: string;
  /** The name of a registered model. The fix then acts on model requests. */
  readonly model?: string;
}

export interface GuardConfig {
  readonly input?: GuardChecks;
  readonly output?: GuardChecks;
}

export interface GuardChecks {
  /** RE2 patterns, none of which may be found. `(?i)` at the start ignores case. */
  readonly blockedPatterns?: readonly string[];
  readonly minLength?: number;
  readonly maxLength?: number;
  /** Text must parse as JSON. */
  readonly format?: "json";
}

export interface RoutingConfig {
  /** The first rule that holds decides. If none does, the call goes on as it would have. */
  readonly rules: readonly RoutingRule[];
}

export interface RoutingRule {
  /** The name of a registered agent, or of a registered model for a model request. */
  readonly to: string;
  /** An RE2 pattern that must be found in the input. */
  readonly pattern?: string;
  /** Values that the input's metadata must have. */
  readonly metadata?: Readonly<Record<string, string | number | boolean>>;
}
