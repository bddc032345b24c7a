export { type Agent, type Handler, isAgent } from "./agent/agent.ts";
export { type AgentOptions, defineAgent, toAgent } from "./agent/define-agent.ts";
export { type AgentDescription, describeAgent } from "./agent/describe.ts";
export type { Awaitable } from "./awaitable.ts";
export type {
  Call,
  CallChanges,
  CallEvent,
  CallOptions,
  Fork,
  Principal,
  Progress,
} from "./call/call.ts";
export { currentCall, scoped, toCall, withCall, withScoped } from "./call/current.ts";
export { type Delivery, deliveryKey } from "./call/delivery.ts";
export { type CallKey, type CallValue, callKey, contextKey } from "./call/key.ts";
export { observedBy, observersKey, type Sighting, sightingKey } from "./call/observers.ts";
export { sleep } from "./call/sleep.ts";
export { after, now } from "./call/timer.ts";
export {
  getTraceCarrier,
  type PhaseKind,
  phaseKinds,
  setTraceCarrier,
  type TraceCarrier,
  type TraceContext,
} from "./call/trace.ts";
export { decodeText } from "./decode-text.ts";
export { AgentError, type AgentErrorOptions } from "./errors/agent-error.ts";
export { type ErrorCode, isErrorCode } from "./errors/codes.ts";
export { neverConnected } from "./errors/never-connected.ts";
export { toAgentError } from "./errors/to-agent-error.ts";
export { isMessage, type Message, type MessageInit, message, type Role, reply } from "./message.ts";
export {
  defineMiddleware,
  type Layer,
  type Middleware,
  type MiddlewareOptions,
  stack,
} from "./middleware.ts";
export { notify } from "./notify.ts";
export { checkOptions, type OptionRule, rules } from "./options.ts";
export { printable } from "./printable.ts";
export type { Queue, QueueItem } from "./queue.ts";
export { type StandardSchema, type ValidateOptions, validate } from "./schema.ts";
export type {
  AppendOptions,
  ListOptions,
  LogRecord,
  LogSummary,
  Namespace,
  PageOptions,
  PutOptions,
  SearchMatch,
  SearchOptions,
  Store,
  StoreEntry,
  StoreFilter,
} from "./store.ts";
export { type AgentStream, stream } from "./stream.ts";
export { defineTool, type Tool, type ToolOptions, type ToolResult, toolAsAgent } from "./tool.ts";
export {
  type Allowance,
  Ledger,
  type LedgerOptions,
  ledgerKey,
  type Reservation,
} from "./usage/ledger.ts";
export { metered, reportUsage, type Usage, UsageMeter, usageOf } from "./usage/usage.ts";
export { decodeValue } from "./value/decode.ts";
export { encodeValue } from "./value/encode.ts";
export type { EncodedValue, Json, ValueOptions, ValueTypes } from "./value/format.ts";
export { parseValue, type StringifyOptions, stringifyValue } from "./value/text.ts";
export { wrap } from "./wrap.ts";
