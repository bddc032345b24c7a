import { type Agent, isAgent } from "@shalejs/core";
import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";
import { fromEnvironment } from "./environment.ts";
import { FAILURE_RULES, type FailureRule } from "./failure/classify.ts";
import type { Fix } from "./fix/fix.ts";
import { checkInterceptor, type Interceptor } from "./layer/interceptors.ts";

/** Each option that is text, a number or a switch can also come from `SHALE_FIXES_<OPTION>`. */
export interface FixRuntimeOptions {
  /** A dashboard's URL, the path of a file to watch, or the fixes themselves. */
  source?: string | URL | readonly Fix[];
  /** The dashboard's bearer token. */
  token?: string;
  /** Which of a dashboard's projects to follow. */
  project?: string;
  /** `false` applies nothing and contacts no one. Default: true. */
  enabled?: boolean;
  /** Counts the calls that fixes would change, and changes none. Default: false. */
  dryRun?: boolean;
  /** Whether fixes outlive a source that is down. Guards always do. Default: true. */
  cache?: boolean;
  /** For how long, from the last good read. Default: 300,000. */
  cacheTtlMs?: number;
  /** The most fixes to hold. Guards come first, and are never left out. Default: 1,000. */
  cacheMaxEntries?: number;
  /** How often the source is read, besides when it tells of a change. Default: 60,000. */
  refreshMs?: number;
  /** The time for one read of the source, or to send what there is to report. Default: 5,000. */
  requestTimeoutMs?: number;
  /** The most retries that fixes may add to one operation. Default: 3. */
  maxRetries?: number;
  /** `false` gives every fix above 0% to all sessions. Default: true. */
  abTesting?: boolean;
  /** Whether to keep statistics, and to tell a dashboard of outcomes and failures. Default: true. */
  trackEffectiveness?: boolean;
  /** The longest that an outcome or a failure waits to be sent. Default: 1,000. */
  reportMs?: number;
  /** Whether a failure's report has the start of its input and error text. Default: false. */
  captureContent?: boolean;
  /** The time for one fix to search one message. A guard that needs more refuses. Default: 1,000. */
  applyTimeoutMs?: number;
  /** Prints each change of fixes, and each use of one. Default: false. */
  debug?: boolean;
  /** The agents and models to which a fix may send calls, by name. See also `register`. */
  agents?: Readonly<Record<string, Agent>>;
  /** Your own classes of failure. The first that holds decides, before the built-in ones. */
  failureRules?: readonly FailureRule[];
  /** Your own code around each attempt. The first is outermost. */
  interceptors?: readonly Interceptor[];
  /** Gets the fixes in force each time they change. */
  onChange?: (fixes: readonly Fix[]) => void;
  /** Gets each problem once, such as a malformed fix or a source that is down. Default: prints it. */
  onError?: (error: Error) => void;
}

type Optional = "token" | "project" | "onChange";
export type Settings = Required<Omit<FixRuntimeOptions, Optional>> &
  Pick<FixRuntimeOptions, Optional>;

const DEFAULTS = {
  enabled: true,
  dryRun: false,
  cache: true,
  cacheTtlMs: 300_000,
  cacheMaxEntries: 1000,
  refreshMs: 60_000,
  requestTimeoutMs: 5000,
  maxRetries: 3,
  abTesting: true,
  trackEffectiveness: true,
  reportMs: 1000,
  captureContent: false,
  applyTimeoutMs: 1000,
  debug: false,
  agents: {},
  failureRules: [],
  interceptors: [],
  onError: (error: Error) => console.error(`Shale fixes: ${error.message}`),
};

const RULES: Readonly<Record<keyof FixRuntimeOptions, OptionRule>> = {
  source: {
    expected: "a URL, a path or a list of fixes",
    test: (value) => rules.text.test(value) || value instanceof URL || Array.isArray(value),
  },
  token: rules.text,
  project: rules.text,
  enabled: rules.boolean,
  dryRun: rules.boolean,
  cache: rules.boolean,
  cacheTtlMs: rules.limit,
  cacheMaxEntries: rules.count,
  refreshMs: rules.limit,
  requestTimeoutMs: rules.positive,
  maxRetries: rules.countOrZero,
  abTesting: rules.boolean,
  trackEffectiveness: rules.boolean,
  reportMs: rules.positive,
  captureContent: rules.boolean,
  applyTimeoutMs: rules.limit,
  debug: rules.boolean,
  agents: {
    expected: "an object of agents by name",
    test: (value) =>
      rules.object.test(value) &&
      !Array.isArray(value) &&
      Object.values(value as object).every(isAgent),
  },
  failureRules: FAILURE_RULES,
  interceptors: { expected: "a list", test: Array.isArray },
  onChange: rules.function,
  onError: rules.function,
};

/** Checks the options, and fills in the rest from the environment and the defaults. */
export function settingsOf(options: FixRuntimeOptions): Settings {
  checkOptions("createFixRuntime", options, RULES);
  options.interceptors?.forEach(checkInterceptor);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const unset = Object.entries({ source: "", token: "", project: "", ...DEFAULTS })
    .filter(([name]) => !given.some(([each]) => each === name))
    .flatMap(([name, like]) => {
      const value = fromEnvironment(name, typeof like, RULES[name as keyof typeof RULES]);
      return value === undefined ? [] : [[name, value]];
    });
  const settings: Settings = { ...DEFAULTS, ...Object.fromEntries([...unset, ...given]) };

  if (!settings.enabled) return { ...settings, source: [], trackEffectiveness: false };
  if (settings.source !== undefined) return settings;
  const advice = "Give a dashboard's URL, a path or a list of fixes, or set SHALE_FIXES_SOURCE.";
  throw new TypeError(`createFixRuntime has no source. ${advice}`);
}
