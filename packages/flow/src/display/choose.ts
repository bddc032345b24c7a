import type { Call } from "@shalejs/core";
import type { FlowHandler } from "../events.ts";
import { both, type Display } from "./display.ts";
import { handlerDisplay } from "./handler.ts";
import { oneAtATime } from "./one-at-a-time.ts";
import { outputScreen, streamScreen } from "./screens.ts";

interface Places {
  readonly handler: FlowHandler | undefined;
  readonly deltas: boolean;
  /** Whether another flow is around this one, and will show what this one returns. */
  readonly nested: boolean;
}

/** The one place where a run's results show: its caller's stream, its handler, or standard output. */
export function chooseDisplay(call: Call, places: Places): Display | undefined {
  const stream = call.watches("chunks") ? oneAtATime(streamScreen(call)) : undefined;
  if (call.streaming) return stream;
  const shown = withoutStream(call, places);
  // No one reads this stream, but a layer watches it, as an idle timeout does for signs of life.
  return stream && shown ? both(stream, shown) : (stream ?? shown);
}

function withoutStream(call: Call, { handler, deltas, nested }: Places): Display | undefined {
  if (handler) return handlerDisplay(handler, deltas);
  return nested || call.hops > 0 ? undefined : oneAtATime(outputScreen());
}
