import type { Agent, AgentError, Awaitable, Call, Handler, Message } from "@shalejs/core";
import { allFailed, type Failure, failureOf, keepGaveUp } from "./failures.ts";

export interface Turns {
  readonly kind: string;
  readonly name: string;
  /** The members for one call, in order. It is read one member at a time, as each is needed. */
  candidates(): Iterable<Agent>;
  moveOnIf(error: AgentError, call: Call): Awaitable<boolean>;
}

/** Gives the same request to one member after another, until one answers or has begun to. */
export function inTurn({ kind, name, candidates, moveOnIf }: Turns): Handler {
  const type = `${kind}.moved_on`;
  return async (input, call) => {
    const { chunkCount } = call;
    const failures: Failure[] = [];
    for (const member of candidates()) {
      const last = failures.at(-1);
      if (last !== undefined) {
        const attributes = { from: last.agent, to: member.name, code: last.error.code };
        call.report({ type, agent: name, attributes });
      }
      try {
        return await attempt(member, input, call);
      } catch (thrown) {
        call.throwIfCancelled();
        const failure = failureOf(member.name, thrown);
        failures.push(failure);
        const movesOn =
          call.chunkCount === chunkCount && (await call.race(() => moveOnIf(failure.error, call)));
        if (!movesOn) throw keepGaveUp(thrown, failures, call);
      }
    }
    throw allFailed(name, failures, call);
  };
}

function attempt(member: Agent, input: Message, call: Call): Promise<Message> {
  if (!call.watches("chunks")) return member.process(input, call);
  // A fork drops the chunks that a failed member sends late.
  return call.fork({}, (fork) => member.process(input, fork));
}
