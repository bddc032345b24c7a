const MAX_CAUSES = 8;

/** A thrown value and what caused it, outermost first. A cycle of causes is cut short. */
export function causeChain(thrown: unknown): unknown[] {
  const chain = [thrown];
  for (
    let next = causeOf(thrown);
    next != null && chain.length < MAX_CAUSES;
    next = causeOf(next)
  ) {
    chain.push(next);
  }
  return chain;
}

function causeOf(thrown: unknown): unknown {
  // `lastError` is the AI SDK's, for the failure that ended its own retries.
  return field(thrown, "cause") ?? field(thrown, "lastError");
}

/** Reads a property of a value of unknown shape. */
export function field(value: unknown, name: string): unknown {
  return typeof value === "object" && value !== null
    ? (value as Record<string, unknown>)[name]
    : undefined;
}
