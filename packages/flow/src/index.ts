export { type Callable, type CallSpec, callable } from "./callable.ts";
export {
  type ConversationId,
  deleteConversation,
  readConversation,
} from "./conversation/access.ts";
export { turnsKey } from "./conversation/lent.ts";
export type { FlowEvent, FlowHandler } from "./events.ts";
export { flow } from "./flow.ts";
export type { HistoryWindow } from "./history/window.ts";
export type { FlowOptions } from "./options.ts";
export { type PhaseOptions, phase } from "./phase.ts";
export {
  type Conversation,
  currentConversation,
  currentHandler,
  currentPhase,
  type Phase,
} from "./scope.ts";
