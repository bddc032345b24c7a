import { type Agent, AgentError, type Call, type Fork, type Message } from "@shalejs/core";
import { checkOptions } from "@shalejs/core/toolkit";
import {
  COMPOSITION_RULES,
  type CompositionOptions,
  defaultName,
  defineComposition,
  sharedSchemas,
} from "./composition.ts";
import type { CommonInput, OutputOf } from "./content-types.ts";
import { allFailed, type Failure, failureOf, keepGaveUp } from "./failures.ts";
import { memberList } from "./members.ts";

/**
 * Gives one message to several agents at once. The first to reply, or to send a chunk to the
 * listener, wins, and the rest are cancelled. If all fail, one error reports every failure.
 *
 * @example
 * const fastest = race([east, west]);
 */
export function race<const Agents extends readonly Agent[]>(
  agents: Agents,
  options: CompositionOptions = {},
): Agent<CommonInput<Agents[number]>, OutputOf<Agents[number]>> {
  const members = memberList("race", agents);
  checkOptions("race", options, COMPOSITION_RULES);
  const { name = defaultName("race", members), description } = options;
  return defineComposition(name, (input, call) => run(name, members, input, call), {
    kind: "race",
    description,
    members,
    ...sharedSchemas(members),
  });
}

function run(
  name: string,
  members: readonly Agent[],
  input: Message,
  call: Call,
): Promise<Message> {
  const running = new Map<number, Fork>();
  const failures: Failure[] = [];
  let winner: number | undefined;

  /** Makes this member the winner if there is none yet, and says whether it is the winner. */
  const claim = (index: number, member: Agent): boolean => {
    if (winner !== undefined) return winner === index;
    winner = index;
    running.delete(index);
    call.report({ type: "race.won", agent: name, attributes: { winner: member.name } });
    const why = `Agent "${name}" cancelled this call, because "${member.name}" was first.`;
    const reason = new AgentError("cancelled", why, { local: true });
    for (const loser of running.values()) loser.cancel(reason);
    return true;
  };

  const start = (index: number, member: Agent): Promise<Message> => {
    const aroundChunk = async (chunk: Message, send: (chunk: Message) => Promise<void>) => {
      if (claim(index, member)) await send(chunk);
    };
    // A chunk that only a timeout sees commits nothing, so adding that layer changes no winner.
    return call.fork(call.streaming ? { aroundChunk } : {}, (fork) => {
      running.set(index, fork);
      return member.process(input, fork);
    });
  };

  return new Promise((resolve, reject) => {
    for (const [index, member] of members.entries()) {
      // A member can send its first chunk before the next one has started.
      if (winner !== undefined) break;
      start(index, member)
        .then(
          (output) => claim(index, member) && resolve(output),
          (thrown) => {
            call.throwIfCancelled();
            running.delete(index);
            failures[index] = failureOf(member.name, thrown);
            if (winner === index) throw keepGaveUp(thrown, failures, call);
            if (winner === undefined && running.size === 0) throw allFailed(name, failures, call);
          },
        )
        .catch(reject);
    }
  });
}
