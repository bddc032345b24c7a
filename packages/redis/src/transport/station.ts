import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import type { AgentError } from "@shalejs/core";
import { after } from "@shalejs/core/toolkit";
import { notOpened } from "@shalejs/wire";
import type { Cluster, Redis } from "ioredis";
import { type Client, createClient } from "../connection/client.ts";
import { redisFailure } from "../connection/failure.ts";
import { RedisClock } from "./clock.ts";
import type { Letter } from "./letter.ts";
import type { QueueAddress } from "./queue-url.ts";
import { SCRIPTS, type ScriptName } from "./scripts.ts";

export interface StationOptions {
  readonly connectTimeoutMs: number;
  /** A connection that owes an answer for this much longer than it should is opened anew. */
  readonly silenceMs?: number;
  onLetter(letter: Letter, text: string): void;
  /** A connection was lost. It comes back by itself. */
  onDown(): void;
}

const BLOCK_MS = 5000;
const READ_AGAIN_MS = 250;
const LETTERS_PER_READ = 256;

/**
 * One caller's or one worker's place on a queue: a connection for commands, and an inbox, which is
 * a stream that only this station reads. Unlike a subscription, it keeps what comes during a break.
 */
export class Station {
  readonly id: string = randomUUID();
  readonly address: QueueAddress;
  readonly client: Client;
  readonly clock: RedisClock;
  /** Rejects if the first attempt to connect fails. */
  readonly opened: Promise<void>;
  readonly #reader: Client;
  readonly #options: StationOptions;
  #lastError: unknown;
  #abortOpening: (cause: unknown) => void = () => {};
  #closed = false;

  constructor(address: QueueAddress, options: StationOptions) {
    this.address = address;
    this.#options = options;
    const silenceMs = options.silenceMs && Math.min(options.silenceMs + BLOCK_MS, 2 ** 31 - 1);
    const open = () =>
      createClient(address.redis, { patient: true, silenceMs })
        .on("error", (error) => this.#failed(error))
        .on("close", () => this.#lost());
    this.client = open();
    this.#reader = open();
    for (const [name, lua] of Object.entries(SCRIPTS)) {
      this.client.defineCommand(name, { numberOfKeys: 2, lua });
    }
    this.clock = new RedisClock(
      async () => Number(await this.run("shaleTime", address.keys, address.keys)) / 1000,
    );
    this.opened = this.#open();
  }

  get up(): boolean {
    return this.client.status === "ready" && this.#reader.status === "ready";
  }

  /** The error for what a command threw, or else for why the connection is down. */
  failure(thrown: unknown = this.#lastError ?? "the connection was lost"): AgentError {
    return redisFailure(this.address.redis, thrown);
  }

  jobKey(id: string): string {
    return this.address.keys + id;
  }

  inboxKey(id: string): string {
    return `${this.address.keys}inbox:${id}`;
  }

  resultKey(id: string): string {
    return `${this.address.keys}result:${id}`;
  }

  run<Reply>(script: ScriptName, ...keysAndArguments: (string | number)[]): Promise<Reply> {
    return Reflect.get(this.client, script).call(this.client, keysAndArguments);
  }

  /** Whether the connections are reason enough for the process to go on. At first they are. */
  keepAlive(wanted: boolean): void {
    for (const client of [this.client, this.#reader]) {
      for (const { stream } of client.isCluster ? (client as Cluster).nodes() : [client as Redis]) {
        if (wanted) stream?.ref();
        else stream?.unref();
      }
    }
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#abortOpening("this connection was closed");
    if (this.up) this.client.unlink(this.inboxKey(this.id)).catch(() => {});
    this.#reader.disconnect();
    this.client.disconnect();
  }

  async #open(): Promise<void> {
    const { connectTimeoutMs } = this.#options;
    const stop = after(connectTimeoutMs, () => this.#abortOpening(notOpened(connectTimeoutMs)));
    try {
      await new Promise((resolve, reject) => {
        this.#abortOpening = reject;
        Promise.all([this.clock.set(), this.#reader.ping()]).then(resolve, reject);
      });
    } catch (thrown) {
      this.close();
      throw this.failure(thrown);
    } finally {
      stop();
    }
    this.client.on("ready", () => {
      this.#lastError = undefined;
      // It may be another server now.
      this.clock.set().catch(() => {});
    });
    void this.#read();
  }

  #failed(error: unknown): void {
    this.#lastError = error;
    this.#abortOpening(error);
  }

  #lost(): void {
    if (this.#closed) return;
    this.#abortOpening(this.#lastError ?? "it closed the connection");
    this.#options.onDown();
  }

  async #read(): Promise<void> {
    const key = this.inboxKey(this.id);
    let taken: string[] = [];
    while (!this.#closed) {
      try {
        // Always from the start, past what was taken: a server that lost its data may reuse ids.
        const [, streams] = await Promise.all([
          taken.length > 0 && this.#reader.xdel(key, ...taken),
          this.#reader.xread("COUNT", LETTERS_PER_READ, "BLOCK", BLOCK_MS, "STREAMS", key, "0"),
        ]);
        const entries = streams?.[0]?.[1] ?? [];
        taken = entries.map(([id]) => id);
        for (const [, [, letter = "", , text = ""]] of entries) {
          this.#options.onLetter(JSON.parse(letter), text);
        }
      } catch (thrown) {
        this.#lastError = thrown;
        await delay(READ_AGAIN_MS, undefined, { ref: false });
      }
    }
  }
}
