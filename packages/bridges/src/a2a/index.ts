export { type A2AAgent, type A2AAgentOptions, a2aAgent } from "./client/agent.ts";
export type { A2AFile } from "./parts.ts";
export { type A2AOptions, a2a } from "./server/bridge.ts";
