import { isDeepStrictEqual } from "node:util";
import { AgentError } from "@shalejs/core";
import { notify, now } from "@shalejs/core/toolkit";
import { inBackground } from "../background-timer.ts";
import type { Diagnostics } from "../diagnostics.ts";
import type { Fix } from "../fix/fix.ts";
import { idOf, parseFix } from "../fix/schema.ts";
import { narrowestFirst } from "../fix/target.ts";
import type { Settings } from "../options.ts";
import { Tally } from "../report/stats.ts";

/** One version of a fix. It is the same object for as long as the source gives the same data. */
export interface Held {
  readonly fix: Fix;
  readonly tally: Tally;
  /** When the source last gave it in good order. */
  confirmedAt: number;
}

type CacheSettings = Pick<Settings, "cache" | "cacheTtlMs" | "cacheMaxEntries" | "onChange">;

/** The fixes in force: the last good version of each, until it is withdrawn or too old to trust. */
export class HeldFixes {
  /** Narrowest first. A change makes a new list, so a layer can tell by one comparison. */
  all: readonly Held[] = [];
  readonly #settings: CacheSettings;
  readonly #diagnostics: Diagnostics;
  /** Those that the last read did not confirm. They expire. */
  #doubted: ReadonlySet<Held> = new Set();
  #stopExpiry: (() => void) | undefined;

  constructor(settings: CacheSettings, diagnostics: Diagnostics) {
    this.#settings = settings;
    this.#diagnostics = diagnostics;
  }

  /** Takes what the source holds now. A malformed entry leaves the fix that it was as it was. */
  replace(entries: readonly unknown[]): void {
    const before = new Map(this.all.map((held) => [held.fix.id, held]));
    const good = new Map<string, Held>();
    const malformed = new Set<string | undefined>();
    for (const entry of entries) {
      try {
        const held = confirm(entry, before.get(idOf(entry) ?? ""));
        const { id } = held.fix;
        if (good.has(id)) throw new AgentError("invalid_input", `Two fixes have the id "${id}".`);
        good.set(id, held);
      } catch (error) {
        this.#diagnostics.problem(error);
        malformed.add(idOf(entry));
      }
    }
    // An entry with no readable id could be any guard, so none can be taken as withdrawn.
    const kept = this.all.filter(
      ({ fix }) =>
        !good.has(fix.id) &&
        (malformed.has(fix.id) || (fix.type === "guard" && malformed.has(undefined))),
    );
    this.#settle(this.#bounded([...good.values(), ...kept]), kept);
  }

  /** The source could not be read. */
  doubt(): void {
    this.#settle(this.all, this.all);
  }

  /** Drops all but the guards, which only a source can withdraw. */
  release(): void {
    this.#settle(this.all.filter(isGuard), []);
  }

  #bounded(all: Held[]): Held[] {
    const { cacheMaxEntries } = this.#settings;
    const guards = all.filter(isGuard);
    const room = Math.max(0, cacheMaxEntries - guards.length);
    const others = all.filter((held) => !isGuard(held));
    if (others.length > room) {
      const problem = `The source has ${all.length} fixes, and the last ${others.length - room} are left out. Raise cacheMaxEntries (${cacheMaxEntries}).`;
      this.#diagnostics.problem(new AgentError("too_large", problem));
    }
    return [...guards, ...others.slice(0, room)].sort((a, b) => narrowestFirst(a.fix, b.fix));
  }

  #settle(all: readonly Held[], doubted: Iterable<Held>): void {
    const { cache, cacheTtlMs, onChange } = this.#settings;
    const time = now();
    this.#doubted = new Set(doubted);
    const leftMs = (held: Held) => {
      if (isGuard(held) || !this.#doubted.has(held)) return Infinity;
      return cache ? held.confirmedAt + cacheTtlMs - time : 0;
    };
    const live = all.filter((held) => leftMs(held) > 0);

    // A timer, so that no call has to read the clock for this.
    this.#stopExpiry?.();
    const nextMs = live.reduce((least, held) => Math.min(least, leftMs(held)), Infinity);
    this.#stopExpiry =
      nextMs === Infinity
        ? undefined
        : inBackground(Math.ceil(nextMs), () => this.#settle(this.all, this.#doubted));

    if (sameItems(live, this.all)) return;
    this.all = live;
    const fixes = live.map(({ fix }) => fix);
    this.#diagnostics.debug(() => `in force: ${fixes.map(({ id }) => id).join(", ") || "none"}`);
    if (onChange) notify(onChange, fixes);
  }
}

export function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** Comparing spares an unchanged fix its checks, which compile its patterns. */
function confirm(entry: unknown, before: Held | undefined): Held {
  if (before && isDeepStrictEqual(entry, before.fix)) {
    before.confirmedAt = now();
    return before;
  }
  return { fix: parseFix(entry), tally: before?.tally ?? new Tally(), confirmedAt: now() };
}

function isGuard({ fix }: Held): boolean {
  return fix.type === "guard";
}
