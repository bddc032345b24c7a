import { AgentError, type Call, type Message, type Store, toAgentError } from "@shalejs/core";
import type { Turn } from "../history/turn.ts";
import type { Window } from "../history/window.ts";
import type { FlowOptions } from "../options.ts";
import { Draft } from "./draft.ts";
import { type Address, addressOf, type RequestMark } from "./format.ts";
import { ConversationLog } from "./log.ts";
import { ConversationQueue } from "./queue.ts";
import { earlierReply, markOf } from "./request.ts";

/** However small the window, a repeat is looked for among this many turns. */
const REPEAT_REACH = 50;

/** Flows that share a store share its conversations, and so must wait for each other. */
const queues = new WeakMap<Store, ConversationQueue>();

type KeeperOptions = Pick<
  FlowOptions,
  "store" | "ttlMs" | "maxQueue" | "maxTurnsPerRun" | "maxMemoryBytes"
>;

/** Takes a turn, and gives what the history holds of it. */
export type Keep = (turn: Turn) => Turn;

/** Runs a flow on earlier turns, and hands each new one to `keep`. */
type Perform<Out> = (turns: Turn[], keep: Keep) => Promise<Message<Out>>;

/** Gives each run of a flow its stored conversation, and stores the run's turns once, or not at all. */
export class Keeper {
  readonly #flow: string;
  readonly #log: ConversationLog;
  readonly #queue: ConversationQueue;
  readonly #maxQueue: number;
  readonly #maxTurnsPerRun: number | undefined;

  constructor(flow: string, window: Window, options: KeeperOptions) {
    const { store, ttlMs, maxMemoryBytes: maxBytes = 32 * 2 ** 20 } = options;
    const reach = Math.max(window.turns, REPEAT_REACH);
    this.#flow = flow;
    this.#log = new ConversationLog(store, { reach, ttlMs, maxBytes });
    this.#queue = (store && queues.get(store)) ?? new ConversationQueue();
    this.#maxQueue = options.maxQueue ?? 1000;
    this.#maxTurnsPerRun = options.maxTurnsPerRun;
    if (store) queues.set(store, this.#queue);
  }

  run<Out>(input: Message, call: Call, perform: Perform<Out>): Promise<Message<Out>> {
    const address = addressOf(call.sessionId as string, call.userId ?? call.auth?.userId);
    const mark = markOf(this.#flow, input, call);
    const request = JSON.stringify(mark);
    const ticket = { conversation: address.id, request, maxQueue: this.#maxQueue };
    const work = () => this.#runAlone(address, mark, call, perform);
    return this.#queue.run(ticket, call, work) as Promise<Message<Out>>;
  }

  async #runAlone(address: Address, mark: RequestMark, call: Call, perform: Perform<unknown>) {
    const tail = await call.race(() => this.#log.read(address));
    const repeated = earlierReply(tail.turns, mark, call);
    if (repeated) return repeated;

    const draft = new Draft(this.#flow, this.#maxTurnsPerRun);
    const earlier = tail.turns.map(({ record }) => record.messages);
    const output = await perform(earlier, (turn) => draft.add(turn));
    const added = draft.finish(mark, output);
    if (added.length === 0) return output;

    call.throwIfCancelled();
    try {
      // Not raced: the next run must not read the conversation while this write is on its way.
      await this.#log.append(tail, added);
      return output;
    } catch (cause) {
      if (toAgentError(cause).code !== "conflict") throw cause;
      // If a copy of this request came first, the caller must get the reply that was stored.
      const won = earlierReply((await this.#log.read(address)).turns, mark, call);
      if (won) return won;
      const problem = `The conversation changed while flow "${this.#flow}" ran, so nothing was stored.`;
      throw new AgentError("conflict", `${problem} Send the message again.`, {
        cause,
        retryable: true,
      });
    }
  }
}
