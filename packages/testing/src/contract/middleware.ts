import { deepEqual, equal, ok } from "node:assert/strict";
import { setImmediate as turn } from "node:timers/promises";
import {
  type Agent,
  callKey,
  type Middleware,
  message,
  type StandardSchema,
  stream,
  toCall,
  wrap,
} from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { scriptedAgent } from "../scripted-agent.ts";
import {
  agentCases,
  answersNextCall,
  type Harness,
  liveStreamCases,
  scripted,
} from "./agent-cases.ts";
import { bothWays, type ContractCase, failureOf } from "./case.ts";

export interface MiddlewareContractOptions {
  /** The layer keeps chunks back until the reply is whole, on purpose. Default: false. */
  holdsChunks?: boolean;
}

/**
 * The checks that every middleware must pass, as a call and as a stream. `create` runs for each
 * check, and its limits must let ten calls through at once.
 *
 * @example
 * for (const { name, run } of middlewareContract(() => myLayer())) it(name, run);
 */
export function middlewareContract(
  create: () => Middleware,
  options: MiddlewareContractOptions = {},
): ContractCase[] {
  checkOptions("middlewareContract", options, { holdsChunks: rules.boolean });
  const { holdsChunks = false } = options;
  const harness: Harness = async (leaf, check) => {
    const front = wrap(withBatches(leaf), create());
    try {
      await check(front);
    } finally {
      await front.close?.();
    }
  };

  return [
    ...agentCases(harness),
    ...(holdsChunks ? [] : [...liveStreamCases(harness), backpressure(harness)]),

    ...bothWays("rejects with the agent's own error", (invoke) =>
      scripted(harness, async (front, leaf) => {
        const error = Object.assign(new Error("Bad request."), { status: 400 });
        const pending = invoke(front, message("hi"));
        (await leaf.next()).fail(error);
        equal(await failureOf(pending), error);
        await answersNextCall(front, leaf);
      }),
    ),

    {
      name: "hands on local values",
      run: () =>
        scripted(harness, async (front, leaf) => {
          const tenant = callKey<string>("tenant");
          const pending = front.process(
            message("hi"),
            toCall().with({ values: [tenant.is("acme")] }),
          );
          const received = await leaf.next();
          received.reply("done");
          await pending;
          equal(received.call.get(tenant), "acme");
        }),
    },

    {
      name: "keeps the name, description and schemas, and forwards close",
      async run() {
        let closed = 0;
        const face = { name: "leaf", description: "A leaf.", inputSchema: ANY, outputSchema: ANY };
        const leaf = withBatches(scriptedAgent());
        const front = wrap({ ...leaf, ...face, close: () => void closed++ }, create());
        const { name, description, inputSchema, outputSchema } = front;
        deepEqual({ name, description, inputSchema, outputSchema }, face);
        await front.close?.();
        equal(closed, 1);
      },
    },
  ];
}

function backpressure(harness: Harness): ContractCase {
  return {
    name: "makes the agent wait for a slow reader",
    run: () =>
      scripted(harness, async (front, leaf) => {
        const reader = stream(front, message("hi"))[Symbol.asyncIterator]();
        const first = reader.next();
        const received = await leaf.next();
        await received.emit("a");
        await first;
        const second = received.emit("b").then(() => "sent");
        equal(await Promise.race([second, turn("waiting")]), "waiting");
        await reader.next();
        ok(await second);
        await reader.return?.();
      }),
  };
}

const ANY: StandardSchema = {
  "~standard": { version: 1, vendor: "shale", validate: (value) => ({ value }) },
};

/** Lets the same leaf serve a layer that batches. */
function withBatches(leaf: Agent): Agent {
  return {
    name: leaf.name,
    process: (input, call) => leaf.process(input, call),
    processBatch: (inputs, calls) =>
      Promise.all(inputs.map((input, index) => leaf.process(input, calls[index]).catch((e) => e))),
  };
}
