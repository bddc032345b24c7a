import { context, ROOT_CONTEXT } from "@opentelemetry/api";
import { readBaggage, readTrace, writeBaggage, writeTrace } from "../tracing/w3c.ts";
import type { CapturedContext } from "./capture.ts";
import { currentMarks, type Marks, readMarks, writeMarks } from "./marks.ts";

/** Headers as Node or the Fetch API holds them. */
export type HeaderSource =
  | Readonly<Record<string, string | readonly string[] | undefined>>
  | { get(name: string): string | null | undefined };

const W3C_NAMES = ["traceparent", "tracestate", "baggage"];
/** W3C allows no longer value in `tracestate`. */
const RISICARE_ENTRY = /(?:^|,)[ \t]*risicare=([^,]{1,256})(?:,|$)/;

/**
 * Gives the headers with the current context added as W3C `traceparent`, `tracestate` and `baggage`.
 * Shale's own transports do this by themselves.
 *
 * @example
 * await fetch(url, { headers: injectContext({ accept: "application/json" }) });
 */
export function injectContext(
  given: Readonly<Record<string, string>> | Iterable<readonly [string, string]> = {},
): Record<string, string> {
  const headers = Symbol.iterator in given ? Object.fromEntries(given) : given;
  // Baggage that the headers have already stands in for the context's.
  const base = readBaggage(context.active(), { baggage: read(headers, "baggage") });
  const marked = writeMarks(base, currentMarks());
  const added = writeTrace(marked) ?? writeBaggage(marked);
  const kept = Object.entries(headers).filter(
    ([name]) => !Object.hasOwn(added, name.toLowerCase()),
  );
  return { ...Object.fromEntries(kept), ...added };
}

/**
 * Reads a context from a request's headers, for `withContext`. What is malformed is left out. The
 * sender chose the session and the agent, so they prove nothing.
 */
export function extractContext(headers: HeaderSource): CapturedContext {
  const fields = Object.fromEntries(W3C_NAMES.map((name) => [name, read(headers, name)]));
  const sent = readMarks(readBaggage(ROOT_CONTEXT, fields));
  const other = risicareMarks(fields.tracestate);
  return {
    trace: writeTrace(readTrace(ROOT_CONTEXT, fields)),
    session: sent.session ?? other.session,
    agent: sent.agent ?? other.agent,
    phase: sent.phase,
  };
}

function read(headers: HeaderSource, name: string): string | undefined {
  if (typeof headers.get === "function") return headers.get(name) ?? undefined;
  const values = Object.entries(headers)
    .flatMap(([key, value]) => (key.toLowerCase() === name ? value : []))
    .filter((value) => typeof value === "string");
  return values.length > 0 ? values.join(",") : undefined;
}

/** Read by hand, because its value has `=` in it, for which a W3C parser drops it. */
function risicareMarks(tracestate = ""): Marks {
  const pairs = RISICARE_ENTRY.exec(tracestate)?.[1]?.split(";") ?? [];
  const field = (name: string) =>
    pairs
      .map((pair) => pair.trim())
      .find((pair) => pair.startsWith(`${name}=`) && /^[ -~]+$/.test(pair))
      ?.slice(name.length + 1);
  const [sessionId, id] = [field("session_id"), field("agent_id")];
  return { session: sessionId ? { sessionId } : undefined, agent: id ? { id } : undefined };
}
