import { type Agent, type Message, message, wrap } from "@shalejs/core";
import type { Pause } from "../run/report.ts";
import { inputFor, updatesFrom } from "./mapping.ts";
import type { Node, NodeSetup } from "./node.ts";

/** Where a graph behind layers, or in another process, has stopped. */
interface Stop {
  readonly runId: string;
  readonly pause: Pause;
}

/** Any agent as a node. If it is a graph and pauses, the node pauses with it. */
export function agentNode(setup: NodeSetup, target: Agent): Node {
  const { name, boundary, use = [], stream = setup.last } = setup;
  const agent = wrap(target, ...use);

  return {
    name,
    boundary,
    async run(visitor, call) {
      const content = inputFor(setup, visitor);
      let { metadata } = visitor.run;
      for (let round = 0; ; round++) {
        const label = `pause ${round}`;
        let stop = visitor.branch.visit?.results.get(label)?.value as Stop | undefined;
        if (!stop) {
          const own = visitor.callFor(
            call,
            stream,
            round > 0 ? `${visitor.key}:${round}` : undefined,
          );
          const output = await agent.process(message(content, { metadata }), own);
          stop = stopOf(output);
          if (!stop) {
            const updates = updatesFrom(setup, visitor, output.content);
            return { updates, output: output.content, metadata: output.metadata };
          }
          await visitor.keep(label, stop);
        }
        const answer = visitor.ask(round, stop.pause.payload);
        metadata = { ...metadata, resume: { runId: stop.runId, pause: stop.pause.id, answer } };
      }
    },
  };
}

function stopOf({ metadata: { status, runId, pauses } }: Message): Stop | undefined {
  const pause = status === "paused" && Array.isArray(pauses) ? pauses[0] : undefined;
  return typeof runId === "string" && typeof pause?.id === "string" ? { runId, pause } : undefined;
}
