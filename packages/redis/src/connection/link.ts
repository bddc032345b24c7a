import type { AgentError } from "@shalejs/core";
import { after, notify, now } from "@shalejs/core/toolkit";
import type { Redis } from "ioredis";
import type { RedisAddress } from "./address.ts";
import { type Client, createClient, isCluster, runInBackground } from "./client.ts";
import { redisFailure } from "./failure.ts";
import type { LinkOptions } from "./options.ts";
import { loadIoRedis } from "./peers.ts";

const MAX_PENDING = 100_000;
/** How much longer than a command a handshake may go unanswered. */
const HANDSHAKE_MS = 5000;
/** How long nothing must fail for Redis to be up. Else one lost node would flip it at each call. */
const STEADY_MS = 1000;

/**
 * A connection on which nothing hangs, opened by its first command. A command is sent once and in
 * the order given, and fails with `unavailable`: at once while Redis is known to be away, and else
 * within `timeoutMs`. It keeps the process alive only while a command is under way.
 */
export class Link {
  readonly address: RedisAddress;
  readonly client: Client;
  readonly #options: LinkOptions;
  readonly #pending = new Set<Promise<unknown>>();
  /** The commands that wait for a first attempt to connect, or to connect again, until it ends. */
  #held: (() => void)[] | undefined = [];
  readonly #intervals = new Set<NodeJS.Timeout>();
  #lastError: unknown;
  /** Whether the connection that is open has been ready, and has answered everything in time. */
  #sound = false;
  #up = true;
  #failedAt = 0;
  #closing: Promise<void> | undefined;

  constructor(address: RedisAddress, options: LinkOptions) {
    this.address = address;
    this.#options = options;
    const silenceMs = options.timeoutMs + HANDSHAKE_MS;
    const client = createClient(address, { silenceMs, lazy: true });
    this.client = client;
    runInBackground(client);
    // An attempt's first error is the cause, and the others follow from it.
    const awaitError = () => client.off("error", keepError).once("error", keepError);
    const keepError = (error: unknown) => {
      this.#lastError = error;
    };
    client.on("connecting", awaitError);
    client.on("close", () => {
      // Servers and proxies drop connections in the ordinary course of things, which is no outage.
      if (this.#sound) this.#held ??= [];
      else this.#release();
      this.#sound = false;
    });
    client.on("ready", async () => {
      this.#lastError = undefined;
      this.#sound = true;
      if (isCluster(client)) await Promise.allSettled(client.nodes("master").map(connected));
      this.#release();
    });
    // A cluster connects to a node for its first command, and refuses the ones right behind it.
    client.on("+node", (node: Redis) => void connected(node).catch(ignore));
  }

  get prefix(): string {
    return this.address.prefix;
  }

  /** Sends a command for `key`, which says what node of a cluster it goes to. */
  send<Reply>(key: string, command: (client: Client) => Promise<Reply>): Promise<Reply> {
    if (this.#closing) return Promise.reject(this.#failure("this connection was closed"));
    if (this.#pending.size >= MAX_PENDING) {
      return Promise.reject(this.#failure(`${MAX_PENDING} commands are waiting for it`));
    }
    if (this.client.status === "wait") this.client.connect().catch(ignore);
    const answer = new Promise<Reply>((resolve, reject) => {
      let state: "held" | "sent" | "ended" = "held";
      const end = (error?: AgentError) => {
        if (state === "ended") return;
        state = "ended";
        stopTimer();
        this.#note(error);
        if (error) reject(error);
      };
      const expire = () => {
        if (state === "ended") return;
        const reason = `it did not answer within ${this.#options.timeoutMs} ms`;
        this.#lastError ??= reason;
        this.#sound = false;
        if (state === "sent") this.#nodeOf(key)?.stream?.destroy();
        end(this.#failure(reason, state === "sent"));
        this.#release();
      };
      // If it was this process that stalled, the answer is here, and is read before an immediate.
      const stopTimer = after(this.#options.timeoutMs, () => setImmediate(expire));
      const start = async () => {
        if (state === "ended") return;
        if (this.client.status !== "ready") {
          return end(this.#failure(this.#lastError ?? "it is not connected"));
        }
        state = "sent";
        // A cluster is ready even while it refuses the commands for one node.
        const reaches = this.#up || this.#nodeOf(key)?.status === "ready";
        try {
          resolve(await command(this.client));
          end();
        } catch (thrown) {
          const refused = Object(thrown).name === "ReplyError";
          const lost = !refused && this.client.status !== "ready";
          const reason = lost ? (this.#lastError ?? "the connection was lost") : thrown;
          end(this.#failure(reason, reaches && !refused));
        }
      };
      if (this.#held) this.#held.push(start);
      else void start();
    });
    const forget = () => this.#pending.delete(answer);
    this.#pending.add(answer);
    answer.then(forget, forget);
    return answer;
  }

  /**
   * Runs a Lua script. It is sent whole, not by its hash: a server that has lost its scripts would
   * answer a hash with an error, and the second try could overtake a later command.
   */
  evaluate<Reply>(
    script: string,
    keys: readonly [string, ...string[]],
    ...args: (string | number)[]
  ): Promise<Reply> {
    return this.send(
      keys[0],
      (client) => client.eval(script, keys.length, ...keys, ...args) as Promise<Reply>,
    );
  }

  /** Runs `work` at intervals, until the function that it returns is called or the link closes. */
  repeat(everyMs: number, work: () => void): () => void {
    if (this.#closing) return ignore;
    const interval = setInterval(work, everyMs).unref();
    this.#intervals.add(interval);
    return () => {
      clearInterval(interval);
      this.#intervals.delete(interval);
    };
  }

  /** Waits for the commands under way, each of which has its time limit, and disconnects. */
  close(): Promise<void> {
    for (const interval of this.#intervals) clearInterval(interval);
    this.#closing ??= Promise.allSettled(this.#pending).then(() => this.client.disconnect());
    return this.#closing;
  }

  #release(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const start of held) start();
  }

  #nodeOf(key: string): Redis | undefined {
    const { client } = this;
    if (!isCluster(client)) return client;
    const slot = new (loadIoRedis().Command)("get", [key]).getSlot() ?? 0;
    const owner = client.slots[slot]?.[0];
    return client.nodes().find(({ options }) => `${options.host}:${options.port}` === owner);
  }

  #note(error: AgentError | undefined): void {
    if (error) this.#failedAt = now();
    if (this.#up === !error || (!error && now() - this.#failedAt < STEADY_MS)) return;
    this.#up = !error;
    const { onStatusChange } = this.#options;
    if (onStatusChange) notify(onStatusChange, error ? { up: false, error } : { up: true });
  }

  #failure(reason: unknown, unanswered = false): AgentError {
    return redisFailure(this.address, reason, unanswered ? { unanswered } : undefined);
  }
}

function connected(node: Redis): Promise<unknown> {
  return node.ping();
}

function ignore(): void {}
