/** Makes a field's next value from its current one and an update. It must change neither. */
export type Reducer<Value, Update = Value> = (current: Value, update: Update) => Value;

/** What an update is to a built-in reducer: like the field, or with properties left out. */
export type Takes = "whole" | "partial" | "deep_partial";

/** Marks a built-in reducer. Its update is parsed with the field's type before it is reduced. */
export interface BuiltIn<Kind extends Takes | undefined = "whole"> {
  readonly takes: Kind;
}

export function builtIn<Kind extends Takes | undefined, Value, Update>(
  takes: Kind,
  reducer: Reducer<Value, Update>,
): never {
  return Object.assign(reducer, { takes }) as never;
}

export function takesOf(reducer: object): Takes | undefined {
  return (reducer as Partial<BuiltIn<Takes>>).takes;
}
