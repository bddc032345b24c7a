import {
  type Agent,
  AgentError,
  type Call,
  type Handler,
  type Message,
  reply,
} from "@shalejs/core";
import { checkOptions, notify, rules } from "@shalejs/core/toolkit";
import {
  COMPOSITION_RULES,
  type CompositionOptions,
  defaultName,
  defineComposition,
  sharedSchemas,
} from "./composition.ts";
import type { CommonInput, MemberOf, OutputOf } from "./content-types.ts";
import { failureOf, type MemberFailure, summaryOf } from "./failures.ts";
import { type Members, memberMap } from "./members.ts";

export interface ParallelOptions<Settle extends boolean = boolean> extends CompositionOptions {
  /** How many branches of one call run at once. Default: all. */
  maxConcurrent?: number;
  /** Lets every branch finish, and answers with a `Settled` for each. Default: false. */
  settle?: Settle;
  /** Sees each failure that `settle` turns into data, with its whole text and cause. */
  onFailure?: (failure: { branch: string; error: AgentError }) => void;
}

/** How a branch ended, in the shape that `Promise.allSettled` uses, but as plain data. */
export type Settled<Content = unknown> =
  | { readonly status: "fulfilled"; readonly value: Content }
  | { readonly status: "rejected"; readonly reason: MemberFailure };

type Outcome<Content, Settle> = Settle extends true ? Settled<Content> : Content;

type Contents<Branches, Settle> = {
  -readonly [Key in keyof Branches]: Outcome<OutputOf<Branches[Key]>, Settle>;
};

interface Branch {
  /** Its key in a record, or its agent's name in a list. */
  readonly name: string;
  readonly label: string;
  readonly agent: Agent;
}

/**
 * Gives one message to several agents at once, and answers with their replies' contents, as a
 * tuple or a record. The first failure cancels the rest, and is what the caller gets. The reply's
 * `metadata.branches` lists each branch's `name`, `agent` and `metadata`. Branches do not stream.
 *
 * @example
 * const { content } = await parallel({ mood, summary }).process(message(text));
 */
export function parallel<const Branches extends Members, Settle extends boolean = false>(
  agents: Branches,
  options: ParallelOptions<Settle> = {},
): Agent<CommonInput<MemberOf<Branches>>, Contents<Branches, NoInfer<Settle>>> {
  const members = memberMap("parallel", agents);
  checkOptions("parallel", options, {
    ...COMPOSITION_RULES,
    maxConcurrent: rules.count,
    settle: rules.boolean,
    onFailure: rules.function,
  });
  const list = [...members.values()];
  const { name = defaultName("parallel", list), description, onFailure } = options;
  const { maxConcurrent = Infinity, settle = false } = options;
  if (onFailure && !settle) {
    throw new TypeError("parallel: onFailure needs settle: true. Without it, the call rejects.");
  }
  const isList = Array.isArray(agents);
  const branches = Array.from(members, ([key, agent]): Branch => {
    return { name: isList ? agent.name : key, label: `branch-${key}`, agent };
  });

  const handle: Handler = async (input, call) => {
    const outputs = await fanOut(name, branches, maxConcurrent, call, (branch, own) => {
      const pending = branch.agent.process(input, own);
      return settle ? settled(pending, name, branch, own, onFailure) : pending;
    });
    const contents = outputs.map((output) => output.content);
    const content = isList
      ? contents
      : Object.fromEntries(branches.map((branch, index) => [branch.name, contents[index]]));
    const sources = branches.map((branch, index) => {
      return { name: branch.name, agent: branch.agent.name, metadata: outputs[index]?.metadata };
    });
    return reply(content, { metadata: { branches: sources } });
  };

  return defineComposition(name, handle, {
    kind: "parallel",
    description,
    members: isList ? list : Object.fromEntries(members),
    options: { maxConcurrent, settle },
    inputSchema: sharedSchemas(list).inputSchema,
  });
}

/** Runs each branch under a call of its own, `limit` at a time, until one fails. */
function fanOut(
  name: string,
  branches: readonly Branch[],
  limit: number,
  call: Call,
  run: (branch: Branch, call: Call) => Promise<Message>,
): Promise<Message[]> {
  return call.fork({ onChunk: null }, async (group) => {
    const outputs = new Array<Message>(branches.length);
    const queue = branches.entries();
    const work = async () => {
      for (const [index, branch] of queue) {
        group.throwIfCancelled();
        try {
          outputs[index] = await group.fork({ label: branch.label }, (own) => run(branch, own));
        } catch (error) {
          if (group.cancelled) throw error;
          const why = `Agent "${name}" cancelled this branch, because "${branch.name}" failed.`;
          group.cancel(new AgentError("cancelled", why, { local: true }));
          throw error;
        }
      }
    };
    await Promise.all(Array.from({ length: Math.min(limit, branches.length) }, work));
    return outputs;
  });
}

async function settled(
  pending: Promise<Message>,
  name: string,
  branch: Branch,
  call: Call,
  onFailure: ParallelOptions["onFailure"],
): Promise<Message<Settled>> {
  try {
    const output = await pending;
    return reply({ status: "fulfilled", value: output.content }, output);
  } catch (thrown) {
    call.throwIfCancelled();
    const failure = failureOf(branch.agent.name, thrown);
    const { agent, error } = failure;
    const attributes = { branch: branch.name, code: error.code };
    call.report({ type: "parallel.branch_failed", agent: name, attributes });
    if (onFailure) notify(onFailure, { branch: branch.name, error });
    // Content crosses the wire, so it must not quote what no one wrote for a remote caller.
    const hidden = error.expose ? undefined : { message: `Agent "${agent}" failed.` };
    return reply({ status: "rejected", reason: { ...summaryOf(failure), ...hidden } });
  }
}
