/** Makes a field's next value from its current one and an update. It must change neither. */
export type Reducer<Value, Update = Value> = (current: Value, update: Update) => Value;

/** What an update is to a built-in reducer: like the field, or with properties left out. */
export type Takes = "whole" | "partial" | "deep_partial";

/** Marks a built-in reducer. Its update is parsed with the field's type before it is reduced. */
export interface BuiltIn<Kind extends Takes = "whole"> {
  readonly takes: Kind;
}

/** To how many levels an update may leave out properties. */
export const PARTIAL_DEPTH: Readonly<Record<Takes, number>> = {
  whole: 0,
  partial: 1,
  deep_partial: Infinity,
};

export function taking<Fn extends object>(takes: Takes | undefined, reducer: Fn): Fn {
  return Object.assign(reducer, { takes });
}

export function takesOf(reducer: object): Takes | undefined {
  return (reducer as Partial<BuiltIn<Takes>>).takes;
}
