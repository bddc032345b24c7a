export type { BuildOptions, GraphHooks } from "./build-options.ts";
export { type GraphBuilder, graph } from "./builder.ts";
export { type GraphData, graphFromData } from "./from-data.ts";
export type { ForkOptions, Graph, ResumeOptions, RunOptions } from "./graph.ts";
export type { AgentNodeOptions, NodeFunction, NodeOptions } from "./nodes/node.ts";
export type { Step } from "./nodes/step.ts";
export type { NodeFailure, Pause, Run, RunStatus } from "./run/report.ts";
export { END } from "./shape/exits.ts";
export type { RunSummary, Runs } from "./storage/runs.ts";
