import type { Message } from "@shalejs/core";

/** The content that an agent takes. */
export type InputOf<A> = A extends { process(input: Message<infer In>, call: never): unknown }
  ? In
  : never;

/** The content that an agent replies with. */
export type OutputOf<A> = A extends { process(...args: never): Promise<Message<infer Out>> }
  ? Out
  : never;

/** The content that every agent in a union takes. */
export type CommonInput<A> = (A extends unknown ? (input: InputOf<A>) => void : never) extends (
  input: infer In,
) => void
  ? In
  : never;

/** The agents of a list or a record, as a union. */
export type MemberOf<Members> = Members extends readonly unknown[]
  ? Members[number]
  : Members[keyof Members];

/**
 * An agent that can be given `Content`. `process` is a property here because TypeScript checks a
 * method's parameters loosely.
 */
export interface Accepts<Content> {
  readonly process: (input: Message<Content>, call: never) => unknown;
}

/** An agent that can follow one that gives `Content`. An untyped agent's is taken on trust. */
export type Takes<Content> = Accepts<unknown extends Content ? never : Content>;
