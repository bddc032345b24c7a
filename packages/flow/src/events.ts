import type { Message } from "@shalejs/core";

/** What a flow tells its handler. */
export type FlowEvent = EventFacts & {
  readonly sessionId: string | undefined;
  readonly userId: string | undefined;
  readonly timestamp: Date;
};

export type EventFacts =
  | { readonly type: "phase.started"; readonly label: string }
  | {
      readonly type: "phase.ended";
      readonly label: string;
      readonly elapsedMs: number;
      /** Whether the phase succeeded. */
      readonly ok: boolean;
    }
  | (ResultSource & {
      readonly type: "agent.result";
      readonly content: unknown;
      /** The whole reply, with its metadata. */
      readonly reply: Message;
    })
  | (ResultSource & { readonly type: "agent.delta"; readonly content: unknown });

/** Which call a result, or a part of one, belongs to. */
export interface ResultSource {
  readonly agent: string;
  /** Numbers the calls of one run: "1", "2". The deltas of a flow that is called get "2.1", "2.2". */
  readonly step: string;
  /** The label of the phase that the call was made in. */
  readonly phase: string | undefined;
}

/** The flow waits for a returned promise. A throw is printed, and the flow goes on. */
export type FlowHandler = (event: FlowEvent) => unknown;
