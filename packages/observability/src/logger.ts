import { trace } from "@opentelemetry/api";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import pino from "pino";
import { currentMarks } from "./scopes/marks.ts";

/** A pino logger. */
export type Logger = pino.Logger;

export interface LoggerOptions {
  /** Put on each line. Default: none. */
  name?: string;
  /** The least severe level that is written. Default: "info". */
  level?: pino.LevelWithSilent;
  /** Paths of fields whose values are hidden, such as `headers.authorization`. Default: none. */
  redact?: readonly string[];
  /** Takes each line. Default: standard output. */
  destination?: { write(line: string): void };
}

/** Makes a logger of JSON lines. A line has the ids of the span and the scopes it is written in. */
export function createLogger(options: LoggerOptions = {}): Logger {
  checkOptions("createLogger", options, {
    name: rules.text,
    level: rules.oneOf("trace", "debug", "info", "warn", "error", "fatal", "silent"),
    redact: {
      expected: "a list of paths",
      test: (value) => Array.isArray(value) && value.every(rules.text.test),
    },
    destination: { expected: "a stream, with write()", test: (value) => "write" in Object(value) },
  });
  // Synchronous, so that no line is lost in a crash and pino needs no exit handler.
  const { name, level = "info", redact, destination = pino.destination({ sync: true }) } = options;
  return pino(
    {
      name,
      level,
      redact: redact && [...redact],
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      mixin: contextFields,
    },
    destination,
  );
}

function contextFields(): object {
  const active = trace.getActiveSpan()?.spanContext();
  const position = active && trace.isSpanContextValid(active) ? active : undefined;
  const { session, agent, phase } = currentMarks();
  return {
    trace_id: position?.traceId,
    span_id: position?.spanId,
    session_id: session?.sessionId,
    user_id: session?.userId,
    agent_id: agent?.id,
    phase,
  };
}
