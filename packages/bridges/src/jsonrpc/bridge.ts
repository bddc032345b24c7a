import type { Tool } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { type Bridge, type BridgeContext, SCOPES } from "@shalejs/wire";
import { eventStream } from "../event-stream.ts";
import { rpcRefusal } from "../rpc-error.ts";
import { TOOLS } from "../served-tool.ts";
import { Dispatcher } from "./dispatcher.ts";
import type { Method } from "./method.ts";
import { agentMethods } from "./methods/agents.ts";
import { customMethod } from "./methods/custom.ts";
import { graphMethods } from "./methods/graphs.ts";
import { PROVIDER, type ResourceProvider, resourceMethods } from "./methods/resources.ts";
import { workflowMethods } from "./methods/workflows.ts";
import { Graphs } from "./workflows/graphs.ts";
import { WORKFLOW_RULES, type WorkflowOptions, workflowSettings } from "./workflows/options.ts";
import { Workflows } from "./workflows/workflows.ts";

export interface JsonRpcOptions extends WorkflowOptions {
  /** Default: `/rpc`. */
  path?: string;
  /** Methods of your own. A tool's name is the method, and its arguments are the params. */
  methods?: readonly Tool[];
  /** What `resources/list` and `resources/read` answer from. Default: there are none. */
  resources?: ResourceProvider;
  /** With auth, the scopes that each named method needs, in place of its default. */
  scopes?: Readonly<Record<string, readonly string[]>>;
  /** Requests in one batch. Default: 100. */
  maxBatch?: number;
}

/**
 * Serves agents, graphs and workflows over JSON-RPC 2.0.
 *
 * @example
 * await serve(agents, { bridges: [jsonRpc()] });
 */
export function jsonRpc(options: JsonRpcOptions = {}): Bridge {
  checkOptions("jsonRpc", options, {
    ...WORKFLOW_RULES,
    path: rules.text,
    methods: TOOLS,
    resources: PROVIDER,
    scopes: SCOPES,
    maxBatch: rules.count,
  });
  const { path = "/rpc", maxBatch = 100 } = options;
  const dispatcher = new Dispatcher(methodsOf(options), maxBatch);

  const handle = async ({ headers }: Request, context: BridgeContext) => {
    const accepted = headers.get("accept") ?? "";
    // Some clients list every type that they know, and then read only JSON.
    if (accepted.trimStart().startsWith("text/event-stream")) {
      return eventStream(async (send) => {
        const answer = await dispatcher.answer(context, send);
        if (answer) await send(answer);
      });
    }
    const answer = await dispatcher.answer(context);
    return answer ? Response.json(answer) : new Response(null, { status: 204 });
  };
  return { name: "JSON-RPC", routes: [{ path, methods: ["POST"], handle, refusal: rpcRefusal }] };
}

function methodsOf(options: JsonRpcOptions): Map<string, Method> {
  const settings = workflowSettings(options);
  const graphs = new Graphs(settings);
  const methods = new Map(
    Object.entries({
      ...agentMethods(),
      ...graphMethods(graphs),
      ...workflowMethods(new Workflows(settings, graphs)),
      ...resourceMethods(options.resources),
    }),
  );
  for (const tool of options.methods ?? []) {
    if (methods.has(tool.name) || /^(rpc\.|agents\/|graphs\/)/.test(tool.name)) {
      throw new TypeError(`jsonRpc: the method name "${tool.name}" is taken or reserved.`);
    }
    methods.set(tool.name, customMethod(tool));
  }
  for (const [name, scopes] of Object.entries(options.scopes ?? {})) {
    const known = methods.get(name);
    // A typo here would leave the real method open to its default scope.
    if (!known) throw new TypeError(`jsonRpc: scopes names "${name}", which is not a method.`);
    methods.set(name, { ...known, scopes });
  }
  return methods;
}
