import { AgentError, message, type Store } from "@shalejs/core";
import type { BridgeContext } from "@shalejs/wire";
import { eventStream } from "../event-stream.ts";
import { answer } from "./answer.ts";
import { newHead, textOf, type UserItem } from "./items.ts";
import type { ChatKitRequest, UserInput } from "./requests.ts";
import type { Running } from "./running.ts";
import type { Owner } from "./stored.ts";
import { type Thread, Threads } from "./threads.ts";
import type { Turns, Versioned } from "./turns.ts";

const TITLE_CHARACTERS = 60;

export interface ChatSettings {
  readonly store: Store;
  readonly historyTurns: number;
  readonly running: Running;
}

/** Stores the turn to answer, and gives it with the events that open its stream. */
type Opening = (turns: Turns) => Promise<{ turn: Versioned; events: object[] }>;

/** One request of one user, for one agent. */
export class Chat {
  readonly #settings: ChatSettings;
  readonly #context: BridgeContext;
  readonly #owner: Owner;
  readonly #threads: Threads;

  constructor(settings: ChatSettings, context: BridgeContext, owner: Owner) {
    this.#settings = settings;
    this.#context = context;
    this.#owner = owner;
    this.#threads = new Threads(settings.store, owner);
  }

  async respond({ type, params }: ChatKitRequest): Promise<Response> {
    const threads = this.#threads;
    if (type === "threads.list") return Response.json(await threads.list(params));
    if (type === "threads.create") return this.#create(params.input);

    const thread = await threads.get(params.thread_id);
    switch (type) {
      case "threads.add_user_message":
        return this.#add(thread, params.input);
      case "threads.retry_after_item":
        return this.#retry(thread, params.item_id);
      case "threads.get_by_id": {
        const first = { limit: 20, order: "asc", after: undefined } as const;
        return Response.json({ ...thread, items: await threads.turns(thread).items(first) });
      }
      case "threads.update":
        return Response.json(await threads.rename(thread.id, params.title));
      case "threads.delete":
        await this.#delete(thread);
        return Response.json({});
      case "items.list":
        return Response.json(await threads.turns(thread).items(params));
    }
  }

  async #create(input: UserInput): Promise<Response> {
    const thread = await this.#threads.create(titleOf(input));
    try {
      return await this.#add(thread, input, { type: "thread.created", thread });
    } catch (error) {
      // The user was never told of it. If this fails too, the first failure is the one to report.
      await this.#threads.delete(thread).catch(() => {});
      throw error;
    }
  }

  #add(thread: Thread, input: UserInput, ...before: object[]): Promise<Response> {
    return this.#stream(thread, async (turns) => {
      const number = await turns.nextNumber();
      const item: UserItem = {
        ...newHead("msg", thread.id, number),
        type: "user_message",
        ...input,
      };
      const turn = await turns.save({ number, version: 0, ...unanswered(item) });
      return { turn, events: [...before, { type: "thread.item.done", item }] };
    });
  }

  #retry(thread: Thread, itemId: string): Promise<Response> {
    return this.#stream(thread, async (turns) => {
      const found = await turns.find(itemId);
      const [item] = found.items;
      if (item.id !== itemId) {
        throw new AgentError("invalid_input", `Item "${itemId}" is not a message of the user.`);
      }
      await turns.dropAfter(found.number);
      return { turn: await turns.save({ ...found, ...unanswered(item) }), events: [] };
    });
  }

  /** Whatever fails before the answer starts is refused with an HTTP status. */
  async #stream(thread: Thread, open: Opening): Promise<Response> {
    const context = this.#context;
    const { signal, leave } = await this.#settings.running.take(thread.id, context.signal);
    try {
      // A delete may have come first.
      const turns = this.#threads.turns(await this.#threads.get(thread.id));
      const { turn, events } = await open(turns);
      // Half, so that the message and its history fit on the way to a remote agent.
      const maxBytes = context.settings.maxMessageBytes / 2;
      const history = await turns.history(turn.number, this.#settings.historyTurns, maxBytes);
      const question = { context, owner: this.#owner, turns, turn, history, signal };
      return eventStream((send) => {
        for (const event of events) void send(event);
        void send({ type: "stream_options", stream_options: { allow_cancel: true } });
        return answer(question, send).finally(leave);
      });
    } catch (error) {
      leave();
      throw error;
    }
  }

  async #delete(thread: Thread): Promise<void> {
    const { running } = this.#settings;
    running.stop(thread.id, new AgentError("cancelled", "The thread was deleted."));
    const { leave } = await running.take(thread.id, this.#context.signal);
    await this.#threads.delete(thread).finally(leave);
  }
}

/** If the server dies now, this is what stays of the turn. */
function unanswered(item: UserItem): Pick<Versioned, "items" | "history"> {
  return { items: [item], history: [message(textOf(item))] };
}

function titleOf(input: UserInput): string {
  const start = textOf({ ...input, quoted_text: undefined })
    .trimStart()
    .slice(0, 10 * TITLE_CHARACTERS);
  const letters = [...new Intl.Segmenter().segment(start.replace(/\s+/g, " ").trimEnd())];
  const title = letters.slice(0, TITLE_CHARACTERS).map(({ segment }) => segment);
  return title.join("") + (letters.length > TITLE_CHARACTERS ? "…" : "");
}
