export type { AccessRecord, AccessSummary } from "./boundary/access-log.ts";
export {
  type Boundaries,
  type BoundariesOptions,
  boundaries,
  type ComponentView,
  type Mutation,
} from "./boundary/boundaries.ts";
export type { Boundary } from "./boundary/boundary.ts";
export { type Contradiction, mergePermissions, type Permissions } from "./boundary/permissions.ts";
export type { Snapshot } from "./boundary/timeline.ts";
export { type CheckOptions, checkSchema, type SchemaProblem } from "./check/check-schema.ts";
export { composeState, type DynamicSchema, type StateSource } from "./compose/compose.ts";
export { extendState, type MergeOptions, mergeStates } from "./compose/extend.ts";
export { inferState } from "./compose/infer-state.ts";
export {
  createSchemaRegistry,
  type RegisteredSchema,
  type SchemaRegistry,
} from "./compose/registry.ts";
export type { FieldSpec } from "./compose/spec.ts";
export { compareSchemas, type SchemaComparison } from "./describe/compare.ts";
export { type Field, type FieldOptions, field } from "./field/field.ts";
export type { FieldInfo } from "./field/info.ts";
export { type MultiAgentSchema, multiAgentState } from "./ready/multi-agent.ts";
export {
  type StateDocument,
  type StateMessage,
  type StateMessageInput,
  type StateToolCall,
  standardFields,
} from "./ready/standard-fields.ts";
export { MessagesState, ModelState, ToolsState } from "./ready/states.ts";
export type { Reducer } from "./reducers/reducer.ts";
export { reducers } from "./reducers/reducers.ts";
export { defineState, type StateOptions } from "./schema/define-state.ts";
export type { StateInput, StateOf, StateUpdate } from "./schema/infer.ts";
export type { StateSchema, UpdateOptions } from "./schema/state-schema.ts";
export { isEqual } from "./value/equal.ts";
export { applyPatch, diff, type Patch, type PatchOperation } from "./value/patch.ts";
