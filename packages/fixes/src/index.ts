export { type Arm, armOf, bucketOf } from "./arm.ts";
export { failureCode } from "./failure/codes.ts";
export type { Fix, FixTarget, FixType } from "./fix/fix.ts";
export { fixSchema, parseFix } from "./fix/schema.ts";
export type { Operation, OperationType } from "./operation.ts";
export {
  type FailureExample,
  type FailureGroup,
  FIX_PROTOCOL,
  type FixReport,
  type FixSet,
  parseFixReport,
  type SessionOutcome,
} from "./protocol.ts";
