import { createHash, randomUUID } from "node:crypto";
import { type Agent, type CallOptions, type Message, message, toAgent } from "@shalejs/core";
import { callable, flow, readConversation } from "@shalejs/flow";
import { openStore } from "@shalejs/store";
import { defaultStore } from "../default-store.ts";

export interface ConversationOptions {
  /** The URL, or the module's full path. */
  target: string;
  session?: string;
  new?: boolean;
  user?: string;
  store?: string;
  turns: number;
  agentHistory?: boolean;
  timeoutMs?: number;
}

/** The conversation that a chat is having. */
export interface Conversation {
  readonly agentName: string;
  /** Whether the agent keeps the history, so that there is none here. */
  readonly keptByAgent: boolean;
  sessionId(): string;
  send(text: string, call: CallOptions): Promise<Message>;
  history(): Promise<Message[]>;
  /** Goes on under a new session id. The old conversation stays in the store. */
  startNew(): Promise<void>;
  close(): Promise<void>;
}

/** An entry here holds the session that a chat with some agent last had. */
const LAST_SESSIONS = ["shale", "chat"];
const FORMAT_VERSION = 1;

export async function openConversation(
  agent: Agent,
  options: ConversationOptions,
): Promise<Conversation> {
  const { user: userId, turns, timeoutMs, agentHistory: keptByAgent = false } = options;
  if (options.session === "") throw new Error("--session is empty. Give it an id.");
  const store = await openStore(options.store ?? defaultStore("chat.db"));
  // Hashed, since a URL may hold a secret.
  const partner = JSON.stringify([options.target, agent.name, userId]);
  const key = createHash("sha256").update(partner).digest("hex");
  let sessionId = options.session ?? "";

  async function startNew(): Promise<void> {
    // Random, so that two people who chat with one server never share a session there.
    const made = randomUUID();
    await store.put(LAST_SESSIONS, key, { v: FORMAT_VERSION, sessionId: made });
    sessionId = made;
  }

  async function resume(): Promise<void> {
    const last = await store.get<{ v: number; sessionId: string }>(LAST_SESSIONS, key);
    if (last === undefined) return startNew();
    if (last.value.v !== FORMAT_VERSION) {
      throw new Error("A newer release of Shale saved the last chat. Upgrade, or give --new.");
    }
    sessionId = last.value.sessionId;
  }

  if (options.session === undefined) await (options.new ? startNew() : resume());
  const ask = callable(agent);
  const partnerAgent = keptByAgent
    ? toAgent(agent)
    : flow("chat", (text) => ask(text).stream(), { store, window: { turns } });

  return {
    agentName: agent.name,
    keptByAgent,
    sessionId: () => sessionId,
    send: (text, call) =>
      partnerAgent.process(message(text), { ...call, sessionId, userId, timeoutMs }),
    history: () => readConversation(store, { sessionId, userId, turns: Math.max(turns, 1) }),
    startNew,
    close: () => store.close(),
  };
}
