import { z } from "zod";
import { CODE } from "../../rpc-error.ts";
import { CONTENT, callOptions, type Methods, method, ownerOf, TERMS } from "../method.ts";
import type { Workflows } from "../workflows/workflows.ts";

const ID = z.string().min(1).max(256);
const NAMED = z.strictObject({ workflow_id: ID, context: TERMS });
const WAIT = z.boolean().default(true);
const RUNS = { scopes: ["workflow:run"], notFound: CODE.graph };
const READS = { scopes: ["workflow:read"], notFound: CODE.graph };

export function workflowMethods(workflows: Workflows): Methods {
  return {
    "workflow/run": method({
      ...RUNS,
      params: z.strictObject({
        graph: ID,
        input: CONTENT,
        workflow_id: ID.optional(),
        wait: WAIT,
        context: TERMS,
      }),
      run({ graph, input, workflow_id: id = crypto.randomUUID(), wait, context: terms }, asked) {
        const { context, listeners } = asked;
        const options = { ...callOptions(terms), onProgress: listeners.onProgress };
        const launch = { context, owner: ownerOf(context, terms), id, wait, options };
        return workflows.start(launch, graph, input);
      },
    }),

    "workflow/resume": method({
      ...RUNS,
      params: NAMED.extend({ answer: z.unknown().optional(), pause: ID.optional(), wait: WAIT }),
      run({ workflow_id: id, answer, pause, wait, context: terms }, { context, listeners }) {
        const options = { ...callOptions(terms), onProgress: listeners.onProgress };
        const launch = { context, owner: ownerOf(context, terms), id, wait, options };
        return workflows.resume(launch, { answer, pause });
      },
    }),

    "workflow/get": method({
      ...READS,
      params: NAMED,
      run: (params, { context }) =>
        workflows.get(ownerOf(context, params.context), params.workflow_id),
    }),

    "workflow/list": method({
      ...READS,
      params: z.strictObject({
        after: ID.optional(),
        limit: z.int().min(1).max(100).default(100),
        context: TERMS,
      }),
      run: ({ after, limit, context: terms }, { context }) =>
        workflows.list(ownerOf(context, terms), { after, limit }),
    }),

    "workflow/cancel": method({
      ...RUNS,
      params: NAMED,
      run: (params, { context }) =>
        workflows.cancel(ownerOf(context, params.context), params.workflow_id),
    }),

    "workflow/delete": method({
      ...RUNS,
      params: NAMED,
      run: async (params, { context }) => ({
        deleted: await workflows.delete(ownerOf(context, params.context), params.workflow_id),
      }),
    }),
  };
}
