import type { FixesOptions } from "@shalejs/dashboard";
import { type Command, InvalidArgumentError } from "commander";
import { wholeNumber } from "../flags.ts";

export type PolicyFlags = NonNullable<FixesOptions["policy"]>;

export function addPolicyFlags(command: Command): Command {
  const sessions = wholeNumber(20, 100_000);
  const ms = wholeNumber(0, Number.MAX_SAFE_INTEGER);
  return command
    .option("--stage-sessions <count>", "the sessions that each stage of a fix needs", sessions)
    .option("--max-stage-sessions <count>", "the sessions after which a stage gives up", sessions)
    .option("--session-window-ms <ms>", "how long a session's calls count", ms)
    .option("--hold-ms <ms>", "how long a fix is watched at 100%", ms)
    .option("--max-error-ratio <ratio>", "the multiple of control's errors that is harm", ratio)
    .option("--max-latency-ratio <ratio>", "the multiple of control's p99 that is harm", ratio)
    .option("--max-refusal-rate <share>", "the share of calls that a guard may refuse", share)
    .option("--must-improve", "roll a fix out only if it lowers the error rate")
    .option("--no-must-improve", "roll a fix out if it only does no harm");
}

/** Only the flags that were given, so that the others keep the dashboard's values. */
export function policyFrom(flags: PolicyFlags): PolicyFlags {
  const names = [
    "stageSessions",
    "maxStageSessions",
    "sessionWindowMs",
    "holdMs",
    "maxErrorRatio",
    "maxLatencyRatio",
    "maxRefusalRate",
    "mustImprove",
  ] as const;
  const given = names.filter((name) => flags[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, flags[name]]));
}

function ratio(text: string): number {
  const value = Number(text);
  if (Number.isFinite(value) && value >= 1) return value;
  throw new InvalidArgumentError("Give a number, 1 or more.");
}

function share(text: string): number {
  const value = Number(text);
  if (text.trim() !== "" && value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError("Give a number from 0 to 1.");
}
