import { after } from "@shalejs/core/toolkit";
import { FLUSH_MS, type Host, type Listener } from "@shalejs/wire";
import type { Job } from "bullmq";
import { loadBullMq } from "../../connection/peers.ts";
import type { Letter } from "../letter.ts";
import { parseQueueUrl, type QueueAddress } from "../queue-url.ts";
import { Station } from "../station.ts";
import { Assignment, type Workshop } from "./assignment.ts";
import { type BullWorker, startBullWorker } from "./bull-worker.ts";

const CONNECT_TIMEOUT_MS = 10_000;
const MAX_EARLY_CANCELS = 1000;

/** Makes a host a worker on a queue. It rejects if Redis cannot be reached at first. */
export async function listenQueue(host: Host, url: URL): Promise<Listener> {
  loadBullMq();
  const worker = new QueueWorker(host, parseQueueUrl(url));
  await worker.start();
  let closing: Promise<void> | undefined;
  return { url: worker.station.address.shown, close: () => (closing ??= worker.close()) };
}

class QueueWorker implements Workshop {
  readonly host: Host;
  readonly station: Station;
  suspect: Assignment | undefined;
  readonly #assignments = new Map<string, Assignment>();
  /** A cancel and its job come on different connections, so the cancel can be first. */
  readonly #earlyCancels = new Set<string>();
  #bull: BullWorker | undefined;
  #finished: Promise<void> | undefined;
  #leaseTimer: NodeJS.Timeout | undefined;
  #reported: string | undefined;

  constructor(host: Host, address: QueueAddress) {
    this.host = host;
    this.station = new Station(address, {
      connectTimeoutMs: CONNECT_TIMEOUT_MS,
      silenceMs: host.settings.keepAliveMs,
      onLetter: (letter) => this.#receive(letter),
      onDown: () => this.#report("the connection was lost. This worker waits for it"),
    });
  }

  async start(): Promise<void> {
    const { station } = this;
    await station.opened;
    station.client.on("ready", () => {
      this.#reported = undefined;
    });
    this.#bull = startBullWorker(station, {
      process: (job, token) => this.#process(job, token),
      renewed: (id, from) => this.#assignments.get(id)?.renewed(from),
      lost: (id) => this.#assignments.get(id)?.lose(),
      // An outage is reported once, and not for each attempt to connect.
      failed: (thrown) => station.up && !Object(thrown).syscall && this.#report(thrown),
    });
    this.#leaseTimer = setInterval(() => {
      for (const assignment of this.#assignments.values()) assignment.checkLease();
    }, station.address.leaseMs / 4);
    void this.host.drainStarted.then(() => this.#finish());
  }

  async close(): Promise<void> {
    await new Promise<void>((resolve) => {
      const stop = after(FLUSH_MS, resolve);
      this.#finish().then(stop).then(resolve);
    });
    // There are none after a drain, but a server whose other port is taken closes without one.
    for (const assignment of this.#assignments.values()) assignment.lose();
    clearInterval(this.#leaseTimer);
    this.#bull?.drop();
    this.station.close();
  }

  #finish(): Promise<void> {
    for (const assignment of this.#assignments.values()) assignment.giveBack();
    this.#finished ??= Promise.resolve(this.#bull?.finish()).catch(() => {});
    return this.#finished;
  }

  async #process(job: Job, token: string): Promise<void> {
    const id = job.id as string;
    if (this.#earlyCancels.delete(id)) return;
    const assignment = new Assignment(this, job, token);
    this.#assignments.set(id, assignment);
    try {
      await assignment.run();
    } finally {
      this.#assignments.delete(id);
    }
  }

  #receive(letter: Letter): void {
    const assignment = this.#assignments.get(letter.call);
    if (letter.type === "credit") assignment?.grant(letter.read);
    if (letter.type !== "cancel") return;
    if (assignment) assignment.cancel();
    else if (this.#earlyCancels.add(letter.call).size > MAX_EARLY_CANCELS) {
      this.#earlyCancels.delete(this.#earlyCancels.values().next().value as string);
    }
  }

  #report(thrown: unknown): void {
    const error = this.station.failure(thrown);
    if (!this.#bull || this.#finished || error.message === this.#reported) return;
    this.#reported = error.message;
    this.host.report(error);
  }
}
