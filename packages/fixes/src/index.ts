export { type Arm, armOf, bucketOf } from "./arm.ts";
export type { FailureRule } from "./failure/classify.ts";
export type { Fix, FixTarget, FixType } from "./fix/fix.ts";
export { fixSchema, parseFix } from "./fix/schema.ts";
export type { InterceptContext, Interceptor } from "./layer/interceptors.ts";
export type { FixLayerOptions } from "./layer/layer.ts";
export type { Operation, OperationType } from "./operation.ts";
export type { FixRuntimeOptions } from "./options.ts";
export {
  type FailureExample,
  type FailureGroup,
  FIX_PROTOCOL,
  type FixReport,
  type FixSet,
  parseFixReport,
  type SessionOutcome,
} from "./protocol.ts";
export type { ArmStats, FixStats } from "./report/stats.ts";
export { createFixRuntime, type FixRuntime, type OperationOptions } from "./runtime.ts";
export { sharedFixRuntime } from "./shared.ts";
export type { PendingStep, Step } from "./steps.ts";
