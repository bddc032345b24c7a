import { AgentError } from "@shalejs/core";

/** The version of the records in a queue. */
export const FORMAT = 1;

export const ACTIONS = [
  "agent_instances/register",
  "agent_instances/start",
  "agent_instances/finish",
  "agent_spans/create",
  "agent_spans/finish",
] as const;

export type Action = (typeof ACTIONS)[number];

/** One request to the server, as a queue holds it in JSON. Its ids are the recorder's own. */
export interface RunRecord {
  readonly v: typeof FORMAT;
  readonly action: Action;
  /** The idempotency key. It is stored, so it is the same after a restart. */
  readonly key: string;
  readonly instance: string;
  readonly span?: string;
  readonly parent?: string;
  /** The rest of the request, as the API spells it. */
  readonly fields: Readonly<Record<string, unknown>>;
  /** What only a Shale dashboard is sent. */
  readonly shale?: object;
}

/** Gives nothing for damaged text. A later format is an error, so that the record is kept. */
export function parseRecord(text: string): RunRecord | undefined {
  let parsed: Partial<RunRecord>;
  try {
    parsed = Object(JSON.parse(text));
  } catch {
    return undefined;
  }
  const { v, action, key, instance, fields } = parsed;
  if (typeof v === "number" && v > FORMAT) {
    const problem = `The queue holds records of format ${v}, and this release reads format ${FORMAT}. Upgrade Shale.`;
    throw new AgentError("invalid_input", problem);
  }
  const whole =
    v === FORMAT &&
    ACTIONS.includes(action as Action) &&
    typeof key === "string" &&
    typeof instance === "string" &&
    Object(fields) === fields;
  return whole ? (parsed as RunRecord) : undefined;
}
