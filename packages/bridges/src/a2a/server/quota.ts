import { AgentError } from "@shalejs/core";
import { hasEnded } from "../protocol.ts";
import type { Shelf } from "./shelf.ts";

/** Owners whose room is remembered. One that is forgotten is counted again. */
const MAX_OWNERS = 10_000;
const DELETES_AT_ONCE = 50;

interface Room {
  /** Tasks that may be made before the next count. */
  left: number;
  counting?: Promise<void>;
}

/** Keeps each shelf to `maxTasks`, without reading the whole of it for each new task. */
export class Quota {
  readonly #maxTasks: number;
  readonly #rooms = new Map<string, Room>();

  constructor(maxTasks: number) {
    this.#maxTasks = maxTasks;
  }

  /** Makes room for one task, or throws `overloaded`. */
  async take(shelf: Shelf): Promise<void> {
    const room = this.#rooms.get(shelf.key) ?? { left: 0 };
    this.#rooms.delete(shelf.key);
    this.#rooms.set(shelf.key, room);
    if (this.#rooms.size > MAX_OWNERS) this.#rooms.delete(String(this.#rooms.keys().next().value));

    while (room.left === 0) {
      room.counting ??= this.#sweep(shelf, room).finally(() => {
        room.counting = undefined;
      });
      await room.counting;
    }
    room.left--;
  }

  /** Drops the tasks that ended longest ago, until a tenth of the shelf is free. */
  async #sweep(shelf: Shelf, room: Room): Promise<void> {
    const max = this.#maxTasks;
    const heads = await shelf.heads();
    const surplus = heads.length < max ? 0 : heads.length - Math.floor(max * 0.9);
    const ended = heads.filter(({ state }) => hasEnded(state)).reverse();
    const dropped = ended.slice(0, surplus);
    for (let from = 0; from < dropped.length; from += DELETES_AT_ONCE) {
      const batch = dropped.slice(from, from + DELETES_AT_ONCE);
      await Promise.all(batch.map(({ id }) => shelf.delete(id)));
    }
    room.left = Math.max(0, max - heads.length + dropped.length);
    if (room.left > 0) return;
    const problem = `You have ${max} unfinished tasks with agent "${shelf.owner.agent}".`;
    throw new AgentError("overloaded", `${problem} Answer or cancel some, or raise maxTasks.`);
  }
}
