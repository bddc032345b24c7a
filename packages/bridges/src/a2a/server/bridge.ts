import { type Agent, AgentError, type Store } from "@shalejs/core";
import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";
import { memoryStore } from "@shalejs/store";
import type { Bridge, BridgeContext, BridgeRoute } from "@shalejs/wire";
import { agentNameIn, userOf } from "../../addressing.ts";
import { CARD_PATH } from "../protocol.ts";
import { cardOf } from "./card.ts";
import { answer } from "./endpoint.ts";
import { refusal } from "./refusal.ts";
import { serverSdk } from "./sdk.ts";
import { Shelf } from "./shelf.ts";
import { Tasks } from "./tasks.ts";

export interface A2AOptions {
  /** `PATH/NAME` is the address of the agent of that name. Default: `/a2a`. */
  path?: string;
  /** The agent that `path` itself and the server's own card stand for. Default: the only one. */
  defaultAgent?: string;
  /** The server's address as cards give it, such as a proxy's. Default: where the caller reached it. */
  publicUrl?: string;
  /** With auth, a card needs the token and scopes that its agent does. Default: false. */
  privateCards?: boolean;
  /** The version of your agents, for their cards. Default: `1.0.0`. */
  version?: string;
  /** Keeps the tasks. Servers may share one. Default: this process's memory. */
  store?: Store;
  /** How long a task is kept after its last change. Default: a week. */
  taskTtlMs?: number;
  /** Tasks kept for one user and agent. Those that ended longest ago make room. Default: 10,000. */
  maxTasks?: number;
  /** Tasks that this server runs at once. Default: 1,000. */
  maxRunning?: number;
}

const WEEK_MS = 7 * 24 * 60 * 60 * 1000;
const PUBLIC_URL: OptionRule = {
  expected: "an http:// or https:// URL, with no credentials or query in it",
  test: (value) => /^https?:\/\/[^\s@?#]+$/.test(String(value)) && URL.canParse(String(value)),
};

/**
 * Serves each agent over A2A 1.0, with a card and tasks. It needs the package `@a2a-js/sdk`.
 *
 * @example
 * await serve(agents, { bridges: [a2a({ store })] });
 */
export function a2a(options: A2AOptions = {}): Bridge {
  checkOptions("a2a", options, {
    path: rules.text,
    defaultAgent: rules.text,
    publicUrl: PUBLIC_URL,
    privateCards: rules.boolean,
    version: rules.text,
    store: rules.store,
    taskTtlMs: rules.positive,
    maxTasks: rules.count,
    maxRunning: rules.count,
  });
  const { path = "/a2a", defaultAgent, publicUrl, version = "1.0.0" } = options;
  const {
    store = memoryStore(),
    taskTtlMs = WEEK_MS,
    maxTasks = 10_000,
    maxRunning = 1000,
  } = options;
  const load = serverSdk();
  const tasks = new Tasks({ maxTasks, maxRunning });

  function card(context: BridgeContext, name: string | undefined): Response {
    const agent = agentForCard(context, name ?? defaultAgent, path);
    const base = publicUrl?.replace(/\/+$/, "") ?? context.baseUrl;
    const url = `${base}${path}/${encodeURIComponent(agent.name)}`;
    return Response.json(cardOf(agent, { url, version, auth: Boolean(context.settings.auth) }));
  }

  async function call(request: Request, context: BridgeContext, name: string | undefined) {
    // This comes first, since a caller who may not call the agent may not read its tasks either.
    const agent = context.agent(name ?? defaultAgent).name;
    const userId = userOf(request, context);
    const shelf = new Shelf(store, taskTtlMs, { agent, userId });
    return answer(await load(), tasks, { context, shelf }, request);
  }

  const below: BridgeRoute["handle"] = (request, context) => {
    const mount = new URL(context.baseUrl + path).pathname;
    const [, first = "", ...others] = new URL(request.url).pathname.slice(mount.length).split("/");
    const rest = ["", ...others].join("/");
    const reads = request.method === "GET";
    if (reads && `/${first}${rest}` === CARD_PATH) return card(context, undefined);
    const name = agentNameIn(first);
    if (reads && rest === CARD_PATH) return card(context, name);
    if (!reads && (rest === "" || rest === "/")) return call(request, context, name);
    const routes = `POST ${path}/NAME and GET ${path}/NAME${CARD_PATH}`;
    throw new AgentError("not_found", `There is no such route. Those of A2A are ${routes}.`);
  };

  const open = options.privateCards ? [] : ["GET"];
  const routes: BridgeRoute[] = [
    { path, methods: ["POST"], handle: (request, context) => call(request, context, undefined) },
    { path: `${path}/*`, methods: ["GET", "POST"], open, handle: below },
    { path: CARD_PATH, methods: ["GET"], open, handle: (_, context) => card(context, undefined) },
  ];
  return {
    name: "A2A",
    routes: routes.map((route) => ({ ...route, refusal })),
    check(agents) {
      if (defaultAgent === undefined || agents.some(({ name }) => name === defaultAgent)) return;
      throw new TypeError(`a2a: defaultAgent names "${defaultAgent}", which is not served.`);
    },
  };
}

function agentForCard(context: BridgeContext, name: string | undefined, path: string): Agent {
  try {
    return context.agent(name);
  } catch (thrown) {
    if (!(thrown instanceof AgentError) || thrown.code !== "not_found") throw thrown;
    // A card is public, but the list of agents is not.
    const stranger = context.settings.auth && !context.principal;
    const problem = stranger ? "There is no card here." : thrown.message;
    throw new AgentError("not_found", `${problem} An agent's address is ${path}/NAME.`);
  }
}
