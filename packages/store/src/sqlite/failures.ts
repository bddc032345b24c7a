import { AgentError } from "@shalejs/core";
import { after, now } from "@shalejs/core/toolkit";
import { refusal } from "../sql/format.ts";

const MAX_PAUSE_MS = 20;
const CODES = { 5: "busy", 6: "busy", 8: "read-only", 11: "damaged", 15: "busy", 26: "alien" };

/** What SQLite found wrong, by its primary result code. */
export function faultOf(error: unknown): string | undefined {
  return Reflect.get(CODES, Object(error).rawCode & 0xff);
}

/**
 * Runs `work`, again and again while another connection has the file locked. SQLite's own way of
 * waiting would stop the event loop.
 */
export async function patiently<T>(name: string, timeoutMs: number, work: () => T): Promise<T> {
  const deadline = now() + timeoutMs;
  for (let pauseMs = 1; ; pauseMs = Math.min(2 * pauseMs, MAX_PAUSE_MS)) {
    try {
      return work();
    } catch (error) {
      if (faultOf(error) !== "busy" || now() >= deadline) throw explained(error, name, timeoutMs);
    }
    await new Promise<void>((resolve) => after(pauseMs * Math.random(), resolve));
  }
}

export function damaged(name: string, cause?: unknown): AgentError {
  return refusal(`${name} is damaged or cut short. Restore it from a backup.`, cause);
}

function explained(cause: unknown, name: string, timeoutMs: number): unknown {
  if (cause instanceof AgentError || !(cause instanceof Error)) return cause;
  const fault = faultOf(cause);
  if (fault === "damaged") return damaged(name, cause);
  if (fault === "alien") {
    return refusal(`${name} is not a SQLite database, or its start is damaged.`, cause);
  }
  const problem =
    fault === "busy"
      ? `was locked by another connection for ${timeoutMs} ms (timeoutMs)`
      : `cannot be used: ${cause.message}`;
  return new AgentError("unavailable", `${name} ${problem}.`, { cause, expose: false });
}
