import type { Message } from "@shalejs/core";
import { splitTurns, type Turn } from "./turn.ts";
import type { Window } from "./window.ts";

/** The history of a conversation or of a phase, as agents are given it. */
export class Thread {
  readonly #window: Window;
  /** A caller's `system` messages, which no window drops. */
  readonly #pinned: readonly Message[];
  #turns: readonly Turn[];
  #messages: readonly Message[] | undefined;

  constructor(window: Window, turns: readonly Turn[], pinned: readonly Message[] = []) {
    this.#window = window;
    this.#turns = window.fit(turns);
    this.#pinned = pinned;
  }

  /** A thread that starts from a flat history. */
  static from(window: Window, messages: readonly Message[]): Thread {
    const pinned = messages.filter(({ role }) => role === "system");
    const turns = splitTurns(messages.filter(({ role }) => role !== "system"));
    return new Thread(window, turns, pinned);
  }

  /** Frozen, so that a message takes the list as it is and copies nothing. */
  messages(): readonly Message[] {
    if (this.#messages) return this.#messages;
    // A loop, since `flat` takes ten times as long, which is most of what a full window costs.
    const messages = [...this.#pinned];
    for (const turn of this.#turns) for (const each of turn) messages.push(each);
    this.#messages = Object.freeze(messages);
    return this.#messages;
  }

  add(turn: Turn): void {
    this.#turns = this.#window.fit([...this.#turns, turn]);
    this.#messages = undefined;
  }

  /** A thread that starts as this one is now. Neither sees what the other is given later. */
  branch(): Thread {
    return new Thread(this.#window, this.#turns, this.#pinned);
  }

  /** A thread with the same window and no history. */
  blank(): Thread {
    return new Thread(this.#window, []);
  }
}
