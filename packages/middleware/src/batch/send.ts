import {
  type Agent,
  AgentError,
  type Call,
  currentCall,
  type Message,
  withCall,
} from "@shalejs/core";
import { getTraceCarrier } from "@shalejs/core/toolkit";

export type BatchAgent = Required<Pick<Agent, "name" | "processBatch">>;

/** One call in a batch. `resolve` and `reject` settle `answer`. */
export interface Item {
  readonly input: Message;
  readonly call: Call;
  readonly answer: Promise<Message>;
  resolve(output: Message): void;
  reject(thrown: unknown): void;
}

/** Runs one batch and settles each of its items, whatever the agent does. It never rejects. */
export async function send(agent: BatchAgent, items: readonly Item[]): Promise<void> {
  try {
    const results = await apartFromCallers(`batch ${agent.name}`, items, async () => {
      const inputs = items.map((item) => item.input);
      const calls = items.map((item) => item.call);
      return checked(await agent.processBatch(inputs, calls), items.length, agent.name);
    });
    items.forEach((item, index) => {
      const result = results[index];
      // The layer's own `process` freezes each reply, and refuses one that is no message.
      if (result instanceof Error) item.reject(result);
      else item.resolve(result as Message);
    });
  } catch (thrown) {
    for (const item of items) item.reject(thrown);
  }
}

/** Leaves the scope and trace of whichever caller happened to fill the batch or set its timer. */
function apartFromCallers<T>(
  name: string,
  items: readonly Item[],
  work: () => Promise<T>,
): Promise<T> {
  const carrier = getTraceCarrier();
  const linked = () => {
    const traces = items.flatMap(({ call }) => call.trace ?? []);
    return carrier?.link ? carrier.link(name, traces, work) : work();
  };
  const untraced = carrier ? () => carrier.run(undefined, linked) : work;
  // With no scope to leave, opening one would only make the process pay for AsyncLocalStorage.
  return currentCall() === undefined ? untraced() : withCall({ detached: true }, untraced);
}

function checked<T>(results: T[], size: number, agent: string): T[] {
  if (Array.isArray(results) && results.length === size) return results;
  const given = Array.isArray(results) ? `an array of ${results.length}` : "no array";
  const problem = `Agent "${agent}" returned ${given} from processBatch for a batch of ${size}. Return one message or Error for each, in order.`;
  throw new AgentError("invalid_output", problem, { retryable: false });
}
