import { z } from "zod";
import { listed, quote } from "../errors.ts";
import { type Field, field } from "../field/field.ts";
import { reducers } from "../reducers/reducers.ts";
import { buildSchema } from "../schema/build.ts";
import { define, type StateOptions } from "../schema/define-state.ts";
import { isSchema } from "../schema/definition.ts";
import type {
  InputsOf,
  None,
  Over,
  Shape,
  StateUpdate,
  UpdatesOf,
  ValuesOf,
} from "../schema/infer.ts";
import type { StateSchema } from "../schema/state-schema.ts";
import { type Data, isRecord, mapValues } from "../value/record.ts";
import { type StandardFields, standardFields } from "./standard-fields.ts";

type Agents = Readonly<Record<string, StateSchema>>;
type Outputs<Name extends string> = { readonly [Agent in Name]?: unknown };

type TeamShape<A, Common, Name extends string = keyof A & string> = Over<
  {
    messages: StandardFields["messages"];
    outputs: Field<Outputs<Name>, Outputs<Name> | undefined, Outputs<Name>>;
    order: Field<Name[], readonly Name[] | undefined, readonly Name[]>;
  },
  Common & A
>;

/** The schema of a team's state. */
export interface MultiAgentSchema<A, S>
  extends StateSchema<ValuesOf<S>, InputsOf<S>, UpdatesOf<S>> {
  /** The update that records one turn: the agent's output, that it ran, and its own changes. */
  turn<Name extends keyof A & string>(
    agent: Name,
    output: unknown,
    own?: StateUpdate<A[Name]>,
  ): UpdatesOf<S>;
}

/**
 * The state of several agents. Each has a nested state under its name, which only it may read and
 * write. All see `messages`, each agent's last output in `outputs`, the `order` they ran in, and
 * any `common` fields. `pick` and `boundary` give one agent's view.
 */
export function multiAgentState<A extends Agents, Common extends Shape = None>(
  agents: A,
  common?: Common,
  options?: Pick<StateOptions, "version" | "migrations" | "key">,
): NoInfer<MultiAgentSchema<A, TeamShape<A, Common>>>;
export function multiAgentState(
  agents: Agents,
  common: Shape = {},
  options: StateOptions = {},
): StateSchema {
  const names = isRecord(agents) ? Object.keys(agents) : [];
  if (names.length === 0 || !Object.values(agents).every(isSchema)) {
    throw new TypeError("multiAgentState takes each agent's state schema under the agent's name.");
  }
  const outputs = z.strictObject(mapValues(agents, () => z.unknown().optional()));
  const team = {
    messages: standardFields.messages,
    outputs: field(outputs, { default: {}, reducer: reducers.merge }),
    order: field(z.array(z.enum(names)), { default: [], reducer: reducers.append }),
  };
  const taken =
    names.find((name) => Object.hasOwn({ ...team, ...common }, name)) ??
    ["outputs", "order"].find((name) => name in common);
  if (taken !== undefined)
    throw new TypeError(`multiAgentState: the name ${quote(taken)} is taken.`);

  const own = mapValues(agents, (schema, name) =>
    field(schema, { readers: [name], writers: [name] }),
  );
  return buildSchema(define({ ...team, ...common, ...own }, options), {
    turn(agent: string, output: unknown, update?: unknown): Data {
      if (!names.includes(agent)) {
        throw new TypeError(`${quote(agent)} is not one of the agents: ${listed(names)}.`);
      }
      return {
        // `undefined` would leave the output of its last turn in place.
        outputs: { [agent]: output ?? null },
        order: [agent],
        ...(update ? { [agent]: update } : {}),
      };
    },
  });
}
