import type { RunStreamEvent } from "@openai/agents";
import { AgentError, type Call } from "@shalejs/core";

interface Streamed extends AsyncIterable<RunStreamEvent> {
  readonly completed: Promise<void>;
}

/** Emits a run's text as it comes, and gives the run when it is complete. */
export async function emitAll<Run extends Streamed>(
  agent: string,
  run: Run,
  call: Call,
): Promise<Run> {
  // The SDK takes a Chat Completions stream that stops before its finish reason for a whole answer.
  let unfinished = false;
  let finished = false;
  for await (const event of run) {
    if (event.type !== "raw_model_stream_event") continue;
    const { data } = event;
    if (data.type === "output_text_delta" && data.delta !== "") await call.emit(data.delta);
    if (data.type === "model" && Array.isArray(data.event?.choices)) {
      finished ||= Boolean(data.event.choices[0]?.finish_reason);
      unfinished = !finished;
    }
    if (data.type === "response_done") {
      if (unfinished)
        throw new AgentError("unavailable", `The model's stream to agent "${agent}" ended early.`);
      finished = false;
    }
  }
  await run.completed;
  return run;
}
