import { printable } from "@shalejs/core/toolkit";
import { createLogger, type Logger } from "@shalejs/observability";

/** A server's log: JSON lines on standard error. */
export function serviceLog(): Logger {
  // Logged errors hold text from other servers, and JSON leaves some control characters as they are.
  const write = (line: string) => process.stderr.write(printable(line));
  return createLogger({ destination: { write } });
}
