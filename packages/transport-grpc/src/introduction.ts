import type { ClientUnaryCall, Metadata, StatusObject } from "@grpc/grpc-js";
import { type Exchange, type Headers, type Receiver, readAnnouncement } from "@shalejs/wire";
import type { Channel } from "./channel.ts";
import { SERVICE } from "./service.ts";

const HEALTH_CHECK = "/grpc.health.v1.Health/Check";

interface Waiting {
  readonly start: () => Exchange;
  readonly receiver: Receiver;
  exchange?: Exchange;
}

/**
 * Finds out whether a server is Shale's before a call goes on a new connection. Others hang up on
 * frequent pings, calls in flight and all, and grpc-js cannot slow the pings of an open connection.
 * The question is a health check, which Shale answers with its announcement.
 */
export class Introduction {
  readonly #channel: Channel;
  readonly #waiting = new Set<Waiting>();
  #question: ClientUnaryCall | undefined;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  /** Calls `start` when the server is known. If it cannot be reached, the call fails unsent. */
  before(start: () => Exchange, metadata: Metadata, receiver: Receiver): Exchange {
    const entry: Waiting = { start, receiver };
    this.#question ??= this.#ask(metadata.clone());
    this.#waiting.add(entry);
    return {
      pause: () => entry.exchange?.pause(),
      resume: () => entry.exchange?.resume(),
      cancel: () => {
        entry.exchange?.cancel();
        if (!this.#waiting.delete(entry) || this.#waiting.size > 0) return;
        // A question that no one waits for would keep the process alive.
        this.#question?.cancel();
        this.#question = undefined;
      },
    };
  }

  #ask(metadata: Metadata): ClientUnaryCall {
    const { requestSerialize: asBytes } = SERVICE.process;
    let shale = false;
    const question: ClientUnaryCall = this.#channel
      .client()
      .makeUnaryRequest(HEALTH_CHECK, asBytes, asBytes, Buffer.alloc(0), metadata, (failure) => {
        if (this.#question === question) this.#answered(shale, failure);
      });
    return question.once("metadata", (answer: Metadata) => {
      shale = readAnnouncement(answer.getMap() as Headers, Infinity).shale;
    });
  }

  #answered(shale: boolean, failure: StatusObject | null): void {
    const channel = this.#channel;
    const waiting = [...this.#waiting];
    this.#waiting.clear();
    this.#question = undefined;

    // A refusal is an answer too: most other servers have no health service.
    const error = failure && channel.errorOf(failure);
    if (error?.code === "unavailable" && !channel.connected) {
      for (const { receiver } of waiting) receiver.fail(error);
      return;
    }
    channel.meet(shale ? "shale" : "other");
    for (const entry of waiting) entry.exchange = entry.start();
  }
}
