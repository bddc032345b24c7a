import type { Store, Tool } from "@shalejs/core";
import type { Bridge } from "@shalejs/remote";

/** What every bridge of one server may draw on. */
interface Shared {
  /** The tools that a served module exports. */
  readonly tools: readonly Tool[];
  /** Absent unless the user named one. A bridge then keeps its data in memory. */
  readonly store: Store | undefined;
}

interface Row {
  /** What the flag does, for `--help`. */
  readonly summary: string;
  /** The scopes that a token of `--token-env` gains with it. */
  readonly scopes?: readonly string[];
  /** A bridge is loaded only if it is on. `options` have passed the gateway's schema. */
  load(options: object, shared: Shared): Promise<Bridge>;
}

export type BridgeName = "jsonrpc" | "mcp" | "a2a" | "chatkit";

/** Each is the flag `--NAME` of `shale serve`, and the field `bridges.NAME` of a gateway. */
export const BRIDGES: Readonly<Record<BridgeName, Row>> = {
  jsonrpc: {
    summary: "serve JSON-RPC 2.0 at /rpc",
    scopes: ["graph:create", "workflow:run", "workflow:read"],
    load: async (options, { store }) =>
      (await import("@shalejs/bridges/jsonrpc")).jsonRpc({ ...options, store }),
  },
  mcp: {
    summary: "serve agents and tools over MCP at /mcp",
    load: async (options, { tools }) =>
      (await import("@shalejs/bridges/mcp")).mcp({ ...options, tools }),
  },
  a2a: {
    summary: "serve each agent over A2A at /a2a/NAME",
    load: async (options, { store }) =>
      (await import("@shalejs/bridges/a2a")).a2a({ ...options, store }),
  },
  chatkit: {
    summary: "serve OpenAI's ChatKit web component at /chatkit",
    load: async (options, { store }) =>
      (await import("@shalejs/bridges/chatkit")).chatKit({ ...options, store }),
  },
};

/** Each bridge that is on has `true`, or its options. */
export type BridgeChoices = Readonly<Partial<Record<BridgeName, boolean | object>>>;

export interface BridgePlan {
  readonly choices: BridgeChoices;
  readonly tools?: readonly Tool[];
  /** A store's URL. */
  readonly store?: string;
}

export function bridgesOn(choices: BridgeChoices): BridgeName[] {
  return (Object.keys(BRIDGES) as BridgeName[]).filter((name) => choices[name]);
}

export function loadBridges({ choices, tools = [] }: BridgePlan, store?: Store): Promise<Bridge[]> {
  const load = (name: BridgeName) => {
    const choice = choices[name];
    return BRIDGES[name].load(typeof choice === "object" ? choice : {}, { tools, store });
  };
  return Promise.all(bridgesOn(choices).map(load));
}
