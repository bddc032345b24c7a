import type { Awaitable, Middleware, Store } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { StateInput, StateOf } from "@shalejs/state";
import type { DataSchema } from "./definition.ts";
import { fieldRule, LAYERS } from "./nodes/compile.ts";

export type Field<Schema> = keyof StateOf<Schema> & string;

interface At<Schema> {
  readonly runId: string;
  readonly node: string;
  readonly state: StateOf<Schema>;
}

/** Code that runs around every node. Each is awaited, and a throw counts as the node's failure. */
export interface GraphHooks<Schema> {
  before?(at: At<Schema>): Awaitable<unknown>;
  /** The state has the node's update. */
  after?(at: At<Schema> & { readonly output: unknown }): Awaitable<unknown>;
  /** It runs before any error edge. A throw here fails the run. */
  onError?(at: At<Schema> & { readonly error: unknown }): Awaitable<unknown>;
}

export interface BuildOptions<
  Schema,
  In = StateInput<Schema>,
  Out = StateOf<Schema>,
  From = Field<Schema>,
  To = Field<Schema>,
> {
  description?: string;
  /** Checkpoints each step, so that a run can pause and can outlive a crash. Default: none. */
  store?: Store;
  /** Keeps at least this many of a run's last steps, and at most twice as many. Default: all. */
  keepSteps?: number;
  /** How many steps one branch may take in a row. It stops a cycle that never ends. Default: 1,000. */
  maxSteps?: number;
  /** How many branches a run may have at once, waiting items included. Default: 10,000. */
  maxBranches?: number;
  hooks?: GraphHooks<Schema>;
  /** Layers around each run, however it is started or resumed, such as `tracing()`. */
  use?: readonly Middleware[];
  /**
   * For `process`: the field that gets the content, or a function that gives the first fields.
   * Default: the content is those fields.
   */
  input?: From | ((content: In) => StateInput<Schema>);
  /** For `process`: the field to reply with, or a function for the content. Default: the state. */
  output?: To | ((state: StateOf<Schema>) => Out);
  /** What entry points are relative to, such as `import.meta.url`. Default: the working directory. */
  base?: string | URL;
}

export function checkBuildOptions(
  name: string,
  schema: DataSchema,
  options: BuildOptions<DataSchema, unknown, unknown>,
): void {
  const owner = `Graph "${name}"`;
  checkOptions(owner, options, {
    description: rules.text,
    store: rules.store,
    keepSteps: rules.count,
    maxSteps: rules.count,
    maxBranches: rules.count,
    hooks: rules.object,
    use: LAYERS,
    input: fieldRule(schema),
    output: fieldRule(schema),
    base: {
      expected: "a URL, such as import.meta.url",
      test: (value) => URL.canParse(String(value)),
    },
  });
  const { hooks = {}, keepSteps, store } = options;
  checkOptions(`${owner} hooks`, hooks, {
    before: rules.function,
    after: rules.function,
    onError: rules.function,
  });
  if (keepSteps !== undefined && !store) throw new TypeError(`${owner}: keepSteps needs a store.`);
}
