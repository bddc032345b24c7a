/** Where a chat's messages come from. */
export interface Lines {
  /** Whether a person is typing them. */
  readonly typed: boolean;
  /** The next line, or `undefined` at the end. */
  next(): Promise<string | undefined>;
  /** Aborts at the next Ctrl-C. */
  interruption(): AbortSignal;
  close(): void;
}

/** What a shell reports for a command that Ctrl-C ended. */
export const INTERRUPTED = 130;
