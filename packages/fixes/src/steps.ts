import {
  type Agent,
  type Call,
  type CallOptions,
  callKey,
  defineAgent,
  type Handler,
  type Message,
  type Middleware,
} from "@shalejs/core";

/** Where a call stands that you take through the fixes by hand. */
export type Step = PendingStep | { readonly done: true; readonly reply: Message };

/** An attempt for you to make. */
export interface PendingStep {
  readonly done: false;
  /** The input as the fixes have left it. */
  readonly input: Message;
  /** Has the signal to honour, and the `modelSettings` that fixes have set. */
  readonly call: Call;
}

/** Ends an attempt, and gives the step after it. */
type Finish = (outcome: Promise<Message>) => Promise<Step>;

const finishers = new WeakMap<object, Finish>();

/** Hands each attempt to the user in place of an agent. */
const handOverKey = callKey<Handler>("hand-over");

/** Makes an agent whose attempts are steps. It runs the real layer, so the two cannot differ. */
export function steppedAgent(name: string, layer: Middleware): Agent {
  return layer(defineAgent(name, (input, call) => (call.get(handOverKey) as Handler)(input, call)));
}

export function firstStep(agent: Agent, input: Message, given?: CallOptions | Call): Promise<Step> {
  let upcoming = awaited<Step>();
  const first = upcoming.promise;

  const handOver = (attempt: Message, call: Call): Promise<Message> => {
    const step: PendingStep = { done: false, input: attempt, call };
    const result = awaited<Message>();
    const after = awaited<Step>();
    // A second report changes nothing, so a `catch` may also catch what `interceptResponse` throws.
    finishers.set(step, (outcome) => {
      outcome.then(result.resolve, result.reject);
      return after.promise;
    });
    upcoming.resolve(step);
    upcoming = after;
    return result.promise;
  };

  const entry = defineAgent(agent.name, (message, call) =>
    agent.process(message, call.with({ values: [handOverKey.is(handOver)] })),
  );
  entry.process(input, given).then(
    (reply) => upcoming.resolve({ done: true, reply }),
    (error) => upcoming.reject(error),
  );
  return first;
}

export async function nextStep(step: PendingStep, outcome: () => Message): Promise<Step> {
  const finish = finishers.get(step);
  if (!finish) throw new TypeError("Pass a step from interceptCall that is not done.");
  return finish((async () => outcome())());
}

/** A promise to settle later. It may fail before anyone has come back for it, or if no one does. */
function awaited<T>() {
  let resolve!: (value: T) => void;
  let reject!: (error: unknown) => void;
  const promise = new Promise<T>((...settle) => {
    [resolve, reject] = settle;
  });
  promise.catch(() => {});
  return { promise, resolve, reject };
}
