export type {
  AgentFigures,
  AgentList,
  AgentMap,
  Conversation,
  ConversationDetail,
  Figures,
  LiveEvent,
  Page,
  Run,
  RunDetail,
  Span,
  SpanDetail,
} from "./api/types.ts";
export type { FixesOptions } from "./fixes/options.ts";
export type {
  AuditTrail,
  DeploymentList,
  FailureList,
  FixList,
  FixRecord,
} from "./fixes/types.ts";
export type { FanOut } from "./live/fan-out.ts";
export type { DashboardOptions } from "./options.ts";
export { DASHBOARD_SCOPES } from "./scopes.ts";
export { type Dashboard, startDashboard } from "./start.ts";
