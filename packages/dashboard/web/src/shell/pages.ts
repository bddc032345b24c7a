import type { ComponentType } from "react";
import { AgentPage } from "../agents/agent-page.tsx";
import { AgentsPage } from "../agents/agents-page.tsx";
import { ConnectPage } from "../connect/connect-page.tsx";
import { ConversationPage } from "../conversations/conversation-page.tsx";
import { ConversationsPage } from "../conversations/conversations-page.tsx";
import { FixPage } from "../fixes/fix-page.tsx";
import { FixesPage } from "../fixes/fixes-page.tsx";
import { MapPage } from "../map/map-page.tsx";
import { RunPage } from "../run/run-page.tsx";
import { RunsPage } from "../runs/runs-page.tsx";
import type { IconName } from "../ui/icon.tsx";

export interface PageEntry {
  readonly title: string;
  readonly path: `/${string}`;
  readonly icon: IconName;
  /** The key that opens it after `g`. */
  readonly key: string;
  readonly page: ComponentType;
  /** What `path/ID` shows. */
  readonly detail?: ComponentType<{ id: string }>;
}

/** The navigation, the routes and the shortcuts all come from this list. */
export const PAGES: readonly PageEntry[] = [
  { title: "Runs", path: "/runs", icon: "runs", key: "r", page: RunsPage, detail: RunPage },
  {
    title: "Conversations",
    path: "/conversations",
    icon: "conversation",
    key: "c",
    page: ConversationsPage,
    detail: ConversationPage,
  },
  {
    title: "Agents",
    path: "/agents",
    icon: "agent",
    key: "a",
    page: AgentsPage,
    detail: AgentPage,
  },
  { title: "Map", path: "/map", icon: "map", key: "m", page: MapPage },
  { title: "Fixes", path: "/fixes", icon: "tool", key: "f", page: FixesPage, detail: FixPage },
  { title: "Connect", path: "/connect", icon: "plug", key: "n", page: ConnectPage },
];
