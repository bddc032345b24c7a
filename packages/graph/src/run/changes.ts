import { isEqual } from "@shalejs/state";
import type { Definition } from "../definition.ts";
import type { Data } from "./branch.ts";

/**
 * An update without the fields that it only repeats, as `{ ...state, draft }` does. They would be
 * appended twice, or conflict with another branch. Only `thorough` looks inside equal copies.
 */
export function changesIn(
  update: Data,
  state: Data,
  { schema }: Definition,
  thorough: boolean,
): Data {
  const repeats = (field: string) => {
    const [given, present] = [update[field], state[field]];
    if (given === undefined) return true;
    // To a reducer, a number that equals the total is still one more to add.
    if (schema.fields[field]?.reducer) return given === present && typeof given === "object";
    return given === present || (thorough && isEqual(given, present));
  };
  const fields = Object.keys(update);
  if (!fields.some(repeats)) return update;
  return Object.fromEntries(
    fields.filter((field) => !repeats(field)).map((field) => [field, update[field]]),
  );
}
