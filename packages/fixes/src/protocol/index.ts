export { FIX_PROTOCOL, type FixSet } from "./exchange.ts";
export {
  type FailureExample,
  type FailureGroup,
  type FixReport,
  parseFixReport,
  type SessionOutcome,
} from "./report.ts";
