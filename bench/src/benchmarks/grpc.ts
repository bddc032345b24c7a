import { contest } from "../transports/contest.ts";

export const summary = "calls and streams over gRPC, unary and multiplexed, against grpc-js";

export function run(): Promise<string[]> {
  return contest({
    Shale: { peer: "shale", variant: "grpc" },
    "Shale multiplexed": { peer: "shale", variant: "multiplex" },
    "grpc-js": {
      peer: "grpc-js",
      versus: [
        ["Shale", { atMost: 1.25 }],
        ["Shale multiplexed", { atLeast: 2.5 }],
      ],
    },
    "grpc-js, ids on one stream": {
      peer: "grpc-js",
      variant: "multiplex",
      versus: [["Shale multiplexed"]],
      busyOnly: true,
    },
  });
}
