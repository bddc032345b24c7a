import type { z } from "zod";
import type { Boundary } from "../boundary/boundary.ts";
import type { Permissions } from "../boundary/permissions.ts";
import type { FieldInfo } from "../field/info.ts";
import type { Participant } from "./agents.ts";
import type { HasTypes } from "./infer.ts";

export interface UpdateOptions {
  /** With `false`, each value replaces the field's, whatever its reducer. Default: true. */
  reducers?: boolean;
}

/**
 * Makes, changes and stores the states of one shape. A state is plain, frozen data.
 *
 * Every schema is a `StateSchema<State>`. To keep the exact types that `create` and `update` take,
 * which know of defaults, transforms and reducers, infer all three parameters:
 * `<State, Input, Update>(schema: StateSchema<State, Input, Update>)`.
 */
export interface StateSchema<State = unknown, Input = unknown, Update = unknown>
  extends HasTypes<State, Input, Update> {
  readonly version: number;
  /** The stored fields by name: all but the computed and lazy ones. */
  readonly fields: Readonly<Record<string, FieldInfo>>;

  /** A new state. Fields that are left out take their defaults. */
  create(input?: Input): State;
  /**
   * The state after an update, which goes through each field's reducer. `undefined` changes
   * nothing. All that did not change is shared, and if nothing did, the result is `state` itself.
   */
  update(state: State, update: Update, options?: UpdateOptions): State;

  /**
   * One state from several. Each later value is merged in by its field's reducer, or replaces the
   * earlier one, unless it is still the field's default.
   */
  combine(first: State, ...others: State[]): State;

  /** The fields that an agent may read, and of those the ones its `inputSchema` names, if any. */
  pick<In = unknown>(
    state: State,
    agent: Participant<In>,
  ): unknown extends In ? Record<string, unknown> : In;
  /** Applies an agent's reply, or its content, as an update. Each field must be one it may write. */
  mergeOutput(state: State, agent: Participant, output: unknown): State;
  /** A zod object of what `create` takes or, for an agent, of what `pick` gives it. */
  inputSchema(agent?: Participant): z.ZodObject;
  /** A zod object of a state or, for an agent, of the updates it may make. */
  outputSchema(agent?: Participant): z.ZodObject;

  /** The JSON Schema of a state or, with `"input"`, of what `create` takes. */
  toJsonSchema(io?: "input" | "output"): Record<string, unknown>;
  /** A Markdown table of the fields or, given a state, of its values. It hides encrypted ones. */
  toTable(state?: State): string;
  /** The type of a state as TypeScript source. Default name: "State". */
  toTypeScript(name?: string): string;

  /** The state as JSON text with its version, and with its encrypted fields encrypted. */
  serialize(state: State): string;
  /** Reads what `serialize` wrote, under this version of the schema or an earlier one. */
  parse(text: string | Uint8Array): State;
  /** The stored fields, not encrypted. */
  toData(state: State): Record<string, unknown>;
  /** Migrates and checks what `toData` gave, and runs no transform again. Default: this version. */
  fromData(data: unknown, fromVersion?: number): State;
  /** Runs the migrations from a version to this one, and checks nothing. */
  migrate(data: unknown, fromVersion: number): Record<string, unknown>;
  /** Encrypts any value of the value codec, if the schema has an encrypted field. */
  seal(value: unknown): unknown;
  /** Decrypts what `seal` gave. A value that was never encrypted comes back as it is. */
  unseal(sealed: unknown): unknown;

  /**
   * Enforces a component's permissions, together with each field's `readers` and `writers`.
   * It is `undefined` when they restrict nothing.
   */
  boundary(component: string, permissions?: Permissions<State>): Boundary<State> | undefined;
}
