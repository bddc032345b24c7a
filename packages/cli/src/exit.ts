/** Ends a command with an exit code of its choice. With no message, nothing is printed. */
export class Exit extends Error {
  readonly code: number;

  constructor(code: number, message = "") {
    super(message);
    this.code = code;
  }
}

/** What to tell the user of a failure: a line for each problem. */
export function problemsOf(thrown: unknown): string[] {
  if (thrown instanceof AggregateError) return thrown.errors.flatMap(problemsOf);
  return [thrown instanceof Error ? thrown.message : String(thrown)].filter(Boolean);
}
