// For those who extend Shale with a layer, a transport, a store or a model client.
export { scoped, withScoped } from "./call/current.ts";
export { observedBy, observersKey, type Sighting, sightingKey } from "./call/observers.ts";
export { after, now } from "./call/timer.ts";
export { getTraceCarrier, phaseKinds, setTraceCarrier, type TraceCarrier } from "./call/trace.ts";
export { decodeText } from "./decode-text.ts";
export { isErrorCode } from "./errors/codes.ts";
export { neverConnected } from "./errors/never-connected.ts";
export { notify } from "./notify.ts";
export { checkOptions, type OptionRule, rules } from "./options.ts";
export { printable } from "./printable.ts";
export { type ValidateOptions, validate } from "./schema.ts";
export { toolAsAgent } from "./tool.ts";
export {
  type Allowance,
  Ledger,
  type LedgerOptions,
  ledgerKey,
  type Reservation,
} from "./usage/ledger.ts";
export { metered, reportUsage, UsageMeter } from "./usage/usage.ts";
export { decodeValue } from "./value/decode.ts";
export { encodeValue } from "./value/encode.ts";
export type { EncodedValue, ValueTypes } from "./value/format.ts";
