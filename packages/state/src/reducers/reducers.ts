import { type BuiltIn, builtIn } from "./reducer.ts";

type Maybe<T> = T | null | undefined;
type ListReducer = <Item>(
  current: Maybe<readonly Item[]>,
  update: Maybe<readonly Item[]>,
) => Item[];

/** The built-in reducers, and the functions that make new ones from them. */
export const reducers: {
  /** The update takes the place of the value, as it does with no reducer. */
  readonly replace: (<Value>(current: Value, update: Value) => Value) & BuiltIn;
  /** Adds the update's items to the end of a list. */
  readonly append: ListReducer & BuiltIn;
  readonly sum: ((current: Maybe<number>, update: Maybe<number>) => number) & BuiltIn;
} = {
  replace: builtIn("whole", (_current, update) => update),
  append: builtIn("whole", (current: unknown[], update: unknown[]) => [
    ...(current ?? []),
    ...(update ?? []),
  ]),
  sum: builtIn("whole", (current: number, update: number) => (current ?? 0) + (update ?? 0)),
};
