import type { Checks } from "../samples.ts";
import { checkA2A } from "./a2a.ts";
import { checkChatKit } from "./chatkit.ts";
import { checkConversation } from "./conversation.ts";
import { checkDashboard } from "./dashboard.ts";
import { checkGraph } from "./graph.ts";
import { checkJsonRpc } from "./json-rpc.ts";
import { checkRecorderQueue } from "./recorder-queue.ts";
import { checkStore } from "./store.ts";

/** The checks that SQLite and Postgres share. */
export const IN_A_STORE: Checks = {
  a2a: checkA2A,
  chatkit: checkChatKit,
  conversation: checkConversation,
  dashboard: checkDashboard,
  graph: checkGraph,
  "json-rpc": checkJsonRpc,
  "recorder-queue": checkRecorderQueue,
  store: checkStore,
};
