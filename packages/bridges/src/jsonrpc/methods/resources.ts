import { AgentError, type Awaitable, type Call } from "@shalejs/core";
import type { OptionRule } from "@shalejs/core/toolkit";
import { z } from "zod";
import { CODE } from "../../rpc-error.ts";
import { callOptions, type Methods, method, TERMS } from "../method.ts";

export interface ResourceInfo {
  readonly uri: string;
  readonly name: string;
  readonly description?: string;
  /** Default: `application/json`. */
  readonly mimeType?: string;
}

/** Data that callers read by URI. The call has the verified user, and the provider says who may. */
export interface ResourceProvider {
  /** Gives the resource, or `undefined` if there is none. The URI is the caller's own text. */
  read(uri: string, call: Call): Awaitable<unknown>;
  /** Default: it lists nothing. */
  list?(call: Call): Awaitable<readonly ResourceInfo[]>;
}

export const PROVIDER: OptionRule = {
  expected: "an object with read(uri, call)",
  test: (value) => typeof (value as ResourceProvider | null)?.read === "function",
};

export function resourceMethods(provider: ResourceProvider | undefined): Methods {
  return {
    "resources/list": method({
      scopes: ["resource:read"],
      params: z.strictObject({ context: TERMS }),
      async run(params, { context }) {
        const list = (call: Call) => provider?.list?.(call) ?? [];
        const found = await context.run("resources/list", list, callOptions(params.context));
        return found.map(({ uri, name, description, mimeType = "application/json" }) => ({
          ...{ uri, name, description },
          mime_type: mimeType,
        }));
      },
    }),

    "resources/read": method({
      scopes: ["resource:read"],
      params: z.strictObject({ uri: z.string().min(1).max(4096), context: TERMS }),
      notFound: CODE.resource,
      async run({ uri, context: terms }, { context, listeners: { onProgress } }) {
        const read = (call: Call) => provider?.read(uri, call);
        const found = await context.run("resources/read", read, {
          ...callOptions(terms),
          onProgress,
        });
        if (found !== undefined) return found;
        throw new AgentError("not_found", `There is no resource ${JSON.stringify(uri)}.`);
      },
    }),
  };
}
