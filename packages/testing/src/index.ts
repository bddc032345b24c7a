export { chaos } from "./chaos/chaos.ts";
export type { ChaosOptions } from "./chaos/options.ts";
export { type BackendLayers, backendContract } from "./contract/backend/backend.ts";
export type { ContractCase } from "./contract/case.ts";
export { type MiddlewareContractOptions, middlewareContract } from "./contract/middleware.ts";
export { type QueueContractOptions, queueContract } from "./contract/queue.ts";
export { storeContract } from "./contract/store/store.ts";
export { type Connected, transportContract } from "./contract/transport.ts";
export {
  type ScriptedAgent,
  type ScriptedAgentOptions,
  type ScriptedCall,
  type ScriptStep,
  scriptedAgent,
} from "./scripted-agent.ts";
