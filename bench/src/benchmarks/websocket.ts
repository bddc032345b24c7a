import { contest } from "../transports/contest.ts";

export const summary = "calls and streams over WebSocket, against ws with ids";

export function run(): Promise<string[]> {
  return contest({
    Shale: { peer: "shale", variant: "ws" },
    "ws with ids": { peer: "ws", versus: [["Shale", { atLeast: 1.5 }]] },
    "ws with ids, writes corked": { peer: "ws", variant: "corked", versus: [["Shale"]] },
  });
}
