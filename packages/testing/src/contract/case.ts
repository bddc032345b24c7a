import { fail } from "node:assert/strict";
import { type Agent, type CallOptions, type Message, stream } from "@shalejs/core";

/** One check of a contract. It works with any test runner: `it(name, run)`. */
export interface ContractCase {
  readonly name: string;
  run(): Promise<void>;
}

export type Invoke = (agent: Agent, input: Message, options?: CallOptions) => Promise<Message>;

/** Makes a case twice, once as a plain call and once as a stream that is read to its end. */
export function bothWays(name: string, run: (invoke: Invoke) => Promise<void>): ContractCase[] {
  const asCall: Invoke = (agent, input, options) => handled(agent.process(input, options));
  const asStream: Invoke = (agent, input, options) => {
    const chunks = stream(agent, input, options);
    return handled(readInto([], chunks).then(() => chunks.reply()));
  };
  return [
    { name: `${name} (call)`, run: () => run(asCall) },
    { name: `${name} (stream)`, run: () => run(asStream) },
  ];
}

export function readInto(contents: unknown[], chunks: AsyncIterable<Message>): Promise<unknown[]> {
  const read = async () => {
    for await (const chunk of chunks) contents.push(chunk.content);
    return contents;
  };
  return handled(read());
}

export function failureOf(pending: Promise<unknown>): Promise<unknown> {
  return pending.then(
    () => fail("The call succeeded, but it should have failed."),
    (error) => error,
  );
}

/** A case looks at an outcome some time after it settles. That is no unhandled rejection. */
function handled<T>(pending: Promise<T>): Promise<T> {
  pending.catch(() => {});
  return pending;
}
