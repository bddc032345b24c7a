import { setTimeout as delay } from "node:timers/promises";
import type { Fields } from "@shalejs/wire";
import { frameFor, isId, noSuchCall, readKeptResult } from "../stored.ts";
import { AwaitedCall, lost } from "./awaited-call.ts";

const FIRST_WAIT_MS = 5;
const LONGEST_WAIT_MS = 500;

/** Waits for the result of a submitted call, whose id is the request's content. */
export class Collection extends AwaitedCall {
  override start(): void {
    this.#collect().catch((thrown) => this.fail(this.session.station.failure(thrown)));
  }

  async #collect(): Promise<void> {
    const { station } = this.session;
    const { payload, shale } = this.outgoing.request;
    const id = String((payload.message as Fields).content);
    if (!isId(id)) throw noSuchCall(id.slice(0, 100));
    await station.opened;

    for (let waitMs = FIRST_WAIT_MS; !this.ended; waitMs = Math.min(2 * waitMs, LONGEST_WAIT_MS)) {
      const keys = [station.jobKey(id), station.resultKey(id)];
      const [state, text] = await station.run<[string, string]>("shaleLook", ...keys);
      if (this.ended) return;
      if (state === "lost") throw text === "" ? noSuchCall(id) : lost(text);
      if (state === "done") return this.#take(id, text, shale?.user_id as string | undefined);
      await delay(waitMs, undefined, { ref: false });
    }
  }

  #take(id: string, text: string, userId: string | undefined): void {
    const result = readKeptResult(text);
    if (!result.verified) {
      this.deliver(frameFor(userId, id, result));
      return;
    }
    // Only a worker can tell whose credentials these are.
    this.enqueue({ collect: id }, () => {
      this.queued = true;
    });
  }
}
