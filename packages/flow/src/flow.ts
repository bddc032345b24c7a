import {
  type Agent,
  AgentError,
  type Call,
  defineAgent,
  isMessage,
  type Message,
  reply,
  withCall,
} from "@shalejs/core";
import { checkOptions, metered, rules } from "@shalejs/core/toolkit";
import { Keeper } from "./conversation/keeper.ts";
import { runOnLent } from "./conversation/lent.ts";
import { chooseDisplay } from "./display/choose.ts";
import { Thread } from "./history/thread.ts";
import { messagesIn, type Turn } from "./history/turn.ts";
import { Window } from "./history/window.ts";
import { checkFlowOptions, type FlowOptions } from "./options.ts";
import { type Run, type Scope, scopeKey } from "./scope.ts";

type Answer<Out> = Out | Message<Out>;

/**
 * Makes an agent from a function that awaits call specs and phases. The call's `sessionId` picks
 * the conversation. A run's turns are stored together when it succeeds, and not at all if it fails.
 *
 * @example
 * const ask = callable(model);
 * const assistant = flow("assistant", (question: string) => ask(question).stream(), { store });
 */
export function flow<In = unknown, Out = unknown>(
  name: string,
  work: (content: In, call: Call) => Answer<Out> | PromiseLike<Answer<Out>>,
  options: FlowOptions<In, Out> = {},
): Agent<In, Out> {
  checkOptions("flow", { work }, { work: rules.required(rules.function) });
  checkFlowOptions(options);
  const { description, inputSchema, outputSchema, onEvent: handler, deltas = false } = options;
  const window = new Window(options.window);
  const keeper = new Keeper(name, window, options);

  /** Runs the function on a history. `keep` takes each turn, and gives what the history holds. */
  function perform(input: Message<In>, given: Call, thread: Thread, keep = (turn: Turn) => turn) {
    return given.fork({}, async (fork) => {
      const outer = given.get(scopeKey);
      const { sessionId, userId } = given;
      const run: Run = {
        flow: name,
        outer,
        conversation: Object.freeze({ sessionId, userId, history: () => thread.messages() }),
        handler: handler ?? outer?.run?.handler,
        steps: 0,
        ended: false,
      };
      const display = chooseDisplay(fork, { handler, deltas, nested: outer?.run !== undefined });
      const write = (turn: Turn) => void (run.ended || thread.add(keep(turn)));
      const history = { conversation: thread, thread, write, persist: write };
      const scope = { run, phase: outer?.phase, display, ...history };
      const call = fork.with({ values: [scopeKey.is(scope)] });
      try {
        // Async, so that a spec which `work` returns without awaiting it runs inside the flow.
        const answer = await withCall(call, () => call.race(async () => work(input.content, call)));
        run.ended = true;
        await display?.close();
        return (isMessage(answer) ? answer : reply(answer)) as Message<Out>;
      } catch (error) {
        run.ended = true;
        // The other branches of a `Promise.all` would go on spending.
        fork.cancel(new AgentError("cancelled", `Flow "${name}" failed.`, { local: true }));
        throw error;
      }
    });
  }

  function handle(input: Message<In>, call: Call): Promise<Message<Out>> {
    const given = historyFromCaller(name, input, call);
    if (given) {
      return runOnLent(name, options.maxTurnsPerRun, call, (keep) =>
        perform(input, call, Thread.from(window, given), keep),
      );
    }
    if (call.sessionId === undefined) return perform(input, call, new Thread(window, []));
    return keeper.run(input, call, (turns, keep) =>
      perform(input, call, new Thread(window, turns), keep),
    );
  }

  // Raced inside the meter, so that the error of a cancelled run has its usage too.
  const answer = (input: Message<In>, call: Call) =>
    metered(call, (own) => own.race(() => handle(input, own)));

  return defineAgent(name, answer, {
    description,
    inputSchema,
    outputSchema,
    kind: "flow",
    options: { turns: window.turns, tokens: options.window?.tokens, ttlMs: options.ttlMs },
    prompt: true,
  });
}

/** A caller that sends a history keeps the conversation, and so does a flow around this one. */
function historyFromCaller(name: string, input: Message, call: Call) {
  const { history } = input.metadata;
  if (history == null) return scopeOfConversation(call)?.thread.messages();
  const messages = messagesIn(history);
  if (messages) return messages;
  const problem = `Flow "${name}" was given a metadata.history that is not a list of messages.`;
  throw new AgentError("invalid_input", problem);
}

/** The nearest flow around this call that has its conversation. Waiting for it would never end. */
function scopeOfConversation(call: Call): Scope | undefined {
  for (let scope = call.get(scopeKey); scope?.run; scope = scope.run.outer) {
    const { sessionId, userId } = scope.run.conversation;
    if (sessionId === call.sessionId && userId === call.userId) return scope;
  }
  return undefined;
}
