import { AgentError } from "@shalejs/core";
import type { RunLog } from "../storage/run-log.ts";
import { inLaneOrder } from "./branch.ts";
import { copyOf } from "./copy.ts";
import type { Note } from "./events.ts";
import type { RunState } from "./run-state.ts";

/** The event that answers a pause. `pause` is its id or its node, and may be left out if there is one. */
export function answerTo(
  log: RunLog,
  run: RunState,
  { answer, pause, key }: { answer?: unknown; pause?: string; key?: string },
): Note {
  const waiting = inLaneOrder(run.branches.values()).flatMap(({ id: branch, visit }) =>
    (visit?.pauses ?? []).map(({ id, node }) => ({ branch, id, node })),
  );
  const byId = waiting.filter(({ id }) => id === pause);
  const [match, ...others] =
    byId.length > 0 ? byId : waiting.filter(({ node }) => node === (pause ?? node));
  if (match && others.length === 0)
    return { type: "answer", branch: match.branch, pause: match.id, value: copyOf(answer), key };

  if (waiting.length === 0) throw log.conflict(`is ${run.status}, and waits for no answer`);
  const listed = waiting
    .slice(0, 20)
    .map(({ id, node }) => `${id} (${node})`)
    .join(", ");
  if (!match) throw log.conflict(`has no pause ${JSON.stringify(pause)}. It waits at: ${listed}`);
  const problem = `Run ${JSON.stringify(log.runId)} waits for several answers. Give one of these as pause: ${listed}.`;
  throw new AgentError("invalid_input", problem);
}
