import { randomUUID } from "node:crypto";
import { createFrame } from "@shalejs/wire";
import { AwaitedCall, type Outgoing } from "./awaited-call.ts";
import type { Session } from "./session.ts";

/** A call that no one waits for. Once Redis has it, the caller's answer is its id. */
export class Submission extends AwaitedCall {
  constructor(session: Session, outgoing: Outgoing) {
    const { payload, shale } = outgoing.request;
    const request = {
      ...outgoing.request,
      // The wire's own ids count up, and this one is handed out.
      id: randomUUID(),
      payload: { ...payload, method: "process" },
      shale: { ...shale, progress: undefined, chunks: undefined },
    };
    super(session, { ...outgoing, request });
  }

  override start(): void {
    const { request, receiver } = this.outgoing;
    const { id, shale } = request;
    this.enqueue({ submitted: true }, () => {
      this.end();
      // What it will spend is not known yet, so its whole share of a budget is charged.
      const marks = { v: shale?.v, spent: shale?.budget };
      receiver.receive(createFrame("response", id, { message: { content: id } }, marks), 0);
    });
  }
}
