import {
  type AgentError,
  type Awaitable,
  type Call,
  defineMiddleware,
  isMessage,
  type Message,
  type Middleware,
  toAgentError,
} from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";

// biome-ignore lint/suspicious/noConfusingVoidType: a hook that only observes returns void
type Hook<T> = (subject: T, call: Call) => Awaitable<Message | number | undefined | void>;

export interface HooksOptions {
  /** Runs before the agent. A returned message replaces the input. */
  before?: Hook<Message>;
  /** Runs on the agent's reply. A returned message replaces it. */
  after?: Hook<Message>;
  /**
   * Runs when the agent fails. A returned message becomes the reply, unless a chunk was delivered
   * or the call is cancelled. An error that was no `AgentError` is the `cause` of this one.
   */
  onError?: Hook<AgentError>;
}

/** Runs your own code around each call, without writing a middleware. A throw fails the call. */
export function hooks(options: HooksOptions = {}): Middleware {
  checkOptions("hooks", options, {
    before: rules.function,
    after: rules.function,
    onError: rules.function,
  });
  const { before, after, onError } = options;

  return defineMiddleware(
    "hooks",
    (next) => {
      const agent = next.name;
      let recovered = 0;

      const handle = async (given: Message, call: Call): Promise<Message> => {
        const { chunkCount } = call;
        const input = replacement(await before?.(given, call), "before", agent) ?? given;
        let output: Message;
        try {
          output = await next.process(input, call);
        } catch (thrown) {
          if (!onError) throw thrown;
          const error = toAgentError(thrown);
          const recovery = replacement(await onError(error, call), "onError", agent, thrown);
          if (!recovery || call.cancelled || call.chunkCount > chunkCount) throw thrown;
          recovered++;
          call.report({ type: "hooks.recovered", agent, attributes: { code: error.code } });
          return recovery;
        }
        return replacement(await after?.(output, call), "after", agent) ?? output;
      };
      return { handle, state: () => ({ recovered }) };
    },
    { options: { before, after, onError } },
  );
}

/** Bare content is refused, not ignored, or a hook that redacts could do nothing in silence. */
function replacement(
  result: unknown,
  hook: keyof HooksOptions,
  agent: string,
  cause?: unknown,
): Message | undefined {
  // A number is what `log.push(input)` and `count++` happen to give.
  if (result == null || typeof result === "number") return undefined;
  if (isMessage(result)) return result;
  const problem = `The ${hook} hook of agent "${agent}" must return a message or nothing.`;
  throw new TypeError(problem, cause === undefined ? undefined : { cause });
}
