import { branch, chain, limit, sort } from "./combinators.ts";
import { append, byId, unique } from "./lists.ts";
import { add, average, greatest, least, type Ordered, ofBoth, type VectorMean } from "./numbers.ts";
import { MERGE_DEPTH, merge } from "./objects.ts";
import { type BuiltIn, type Reducer, type Takes, taking } from "./reducer.ts";

type Maybe<T> = T | null | undefined;
type Of<Bound> = <Value extends Bound>(current: Maybe<Value>, update: Maybe<Value>) => Value;
type OfLists = <Item>(current: Maybe<readonly Item[]>, update: Maybe<readonly Item[]>) => Item[];
type OfObjects = <Value extends object>(current: Maybe<Value>, update: Maybe<object>) => Value;

interface Reducers {
  /** The update takes the place of the value, as it does with no reducer. */
  readonly replace: (<Value>(current: Value, update: Value) => Value) & BuiltIn;
  /** Adds the update's items to the end of a list. */
  readonly append: OfLists & BuiltIn;
  /** Adds those of the update's items that equal none in the list. */
  readonly unique: OfLists & BuiltIn;
  /** Adds items, but one whose `id` or `metadata.id` is in the list takes that item's place. */
  readonly messages: OfLists & BuiltIn;
  /** Sets the properties that the update has, and keeps the others. */
  readonly merge: OfObjects & BuiltIn<"partial">;
  /** Like `merge`, through objects at every level. Lists are replaced. */
  readonly deepMerge: OfObjects & BuiltIn<"deep_partial">;
  readonly sum: Of<number | bigint> & BuiltIn;
  readonly min: Of<Ordered> & BuiltIn;
  readonly max: Of<Ordered> & BuiltIn;
  /**
   * On `{ mean, count }`, the mean of all the vectors so far. On a bare vector, which has no count,
   * the point halfway to the update.
   */
  readonly average: Of<readonly number[] | VectorMean> & BuiltIn;

  /** Runs a reducer, and then each step on its result. */
  chain<Value, Kind extends Takes = "whole">(
    first: NoInfer<Reducer<Value>> & BuiltIn<Kind>,
    ...steps: NoInfer<(value: Value) => Value>[]
  ): Reducer<Value> & BuiltIn<Kind>;
  chain<Value, Update = Value>(
    first: Reducer<Value, Update>,
    ...steps: NoInfer<Reducer<Value, Update>>[]
  ): Reducer<Value, Update>;
  /** Chooses one of two reducers for each update. */
  branch<Value, Kind extends Takes = "whole", Other extends Takes = "whole">(
    test: (current: Value, update: Value) => boolean,
    ifTrue: NoInfer<Reducer<Value>> & BuiltIn<Kind>,
    ifFalse: NoInfer<Reducer<Value>> & BuiltIn<Other>,
  ): Reducer<Value> & BuiltIn<Kind | Other>;
  branch<Value, Update = Value>(
    test: (current: Value, update: Update) => boolean,
    ifTrue: NoInfer<Reducer<Value, Update>>,
    ifFalse: NoInfer<Reducer<Value, Update>>,
  ): Reducer<Value, Update>;
  /** A step for `chain` that sorts a list. Default: numbers, strings or dates, ascending. */
  sort<Item>(compare?: (a: Item, b: Item) => number): (list: Maybe<readonly Item[]>) => Item[];
  /** A step for `chain` that keeps `count` items of a list. Default: the last. */
  limit(count: number, keep?: "last" | "first"): <Item>(list: Maybe<readonly Item[]>) => Item[];
}

/** The built-in reducers, and the functions that make new ones from them. */
export const reducers: Reducers = Object.freeze({
  replace: taking("whole", (_current: unknown, update: unknown) => update),
  append: taking("whole", append),
  unique: taking("whole", unique),
  messages: taking("whole", byId),
  merge: taking("partial", (a: unknown, b: unknown) => merge(a, b, 1)),
  deepMerge: taking("deep_partial", (a: unknown, b: unknown) => merge(a, b, MERGE_DEPTH)),
  sum: taking("whole", ofBoth(add)),
  min: taking("whole", ofBoth(least)),
  max: taking("whole", ofBoth(greatest)),
  average: taking("whole", ofBoth(average)),
  chain,
  branch,
  sort,
  limit,
} satisfies Record<keyof Reducers, unknown>) as unknown as Reducers;
