import { fileMedium } from "../media/file.ts";
import type { Medium } from "../media/medium.ts";
import { postgresMedium } from "../media/postgres.ts";
import { redisMedium } from "../media/redis.ts";
import { sqliteMedium } from "../media/sqlite.ts";
import { writeA2A } from "./a2a.ts";
import { writeChatKit } from "./chatkit.ts";
import { writeConversation } from "./conversation.ts";
import { writeDashboard } from "./dashboard.ts";
import { writeGraph } from "./graph.ts";
import { writeJsonRpc } from "./json-rpc.ts";
import { writeRecorderQueue } from "./recorder-queue.ts";
import { writeSharedState } from "./shared-state.ts";
import { writeState } from "./state.ts";
import { writeStore } from "./store.ts";
import { writeWorkQueue } from "./work-queue.ts";

interface Group {
  /** How the names of its samples end. */
  suffix: string;
  start: (suffix: string) => Promise<Medium>;
  /** Each fills an empty place, given by its URL or its path. */
  writers: Record<string, (place: string) => Promise<void>>;
}

const IN_A_STORE = {
  a2a: writeA2A,
  chatkit: writeChatKit,
  conversation: writeConversation,
  dashboard: writeDashboard,
  graph: writeGraph,
  "json-rpc": writeJsonRpc,
  "recorder-queue": writeRecorderQueue,
  store: writeStore,
};

export const GROUPS: Group[] = [
  { suffix: "json", start: fileMedium, writers: { state: writeState } },
  { suffix: "sqlite.sql", start: sqliteMedium, writers: IN_A_STORE },
  { suffix: "postgres.sql", start: postgresMedium, writers: IN_A_STORE },
  {
    suffix: "redis.jsonl",
    start: redisMedium,
    writers: {
      "recorder-queue": writeRecorderQueue,
      "shared-state": writeSharedState,
      "work-queue": writeWorkQueue,
    },
  },
];
