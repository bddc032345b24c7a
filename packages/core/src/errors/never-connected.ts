import { causeChain, field } from "./causes.ts";

const BEFORE_CONNECTING: ReadonlySet<unknown> = new Set([
  "EAI_AGAIN",
  "ECONNREFUSED",
  "ENOTFOUND",
  "UND_ERR_CONNECT_TIMEOUT",
]);

/** Whether a failure shows that the request reached no one, and so had no effect and no cost. */
export function neverConnected(thrown: unknown): boolean {
  return causeChain(thrown).some((error) => BEFORE_CONNECTING.has(field(error, "code")));
}
