import {
  AgentError,
  type AppendOptions,
  type Awaitable,
  type ListOptions,
  type LogRecord,
  type LogSummary,
  type Namespace,
  type PageOptions,
  type PutOptions,
  parseValue,
  type SearchMatch,
  type SearchOptions,
  type Store,
  type StoreEntry,
  stringifyValue,
} from "@shalejs/core";
import { checkOptions } from "@shalejs/core/toolkit";
import type { Backend, NearEntry, Place, StoredEntry } from "./backend.ts";
import { compileFilter } from "./filter.ts";
import { encodeKey, encodeNamespace, textOf } from "./names.ts";
import { METHOD_RULES, POSITION } from "./options.ts";
import { collect, keyRange, past, recordPage } from "./pages.ts";
import { checkModel, type Embed, type EmbedderSource, embedWith } from "./search/embedder.ts";

/** Some 3,000 years. A later expiry might not fit in a `Date`, and counts as none. */
const MAX_TTL_MS = 1e14;
const BEFORE_ALL_MATCHES = { distance: -2, key: "" };

/** All that stores have in common: checks, encoding, filters, embedding and closing. */
export class StoreFront implements Store {
  readonly #backend: Backend;
  readonly #embed: Embed;
  #underWay = 0;
  #onIdle: (() => void) | undefined;
  #closed: Promise<void> | undefined;

  constructor(backend: Backend, embedder: EmbedderSource | undefined) {
    this.#backend = backend;
    this.#embed = embedWith(embedder);
  }

  get<T>(namespace: Namespace, key: string): Promise<StoreEntry<T> | undefined> {
    return this.#run(async () => {
      const stored = await this.#backend.get(placeOf(namespace, key));
      return stored && entryOf<T>(stored);
    });
  }

  put(
    namespace: Namespace,
    key: string,
    value: unknown,
    options: PutOptions = {},
  ): Promise<number> {
    return this.#run(async () => {
      checkOptions("put", options, METHOD_RULES.put);
      const { ifVersion, ttlMs, searchText } = options;
      const place = placeOf(namespace, key);
      const text = stringifyValue(value);
      const embedding = searchText === undefined ? undefined : await this.#embed(searchText);
      return this.#backend.put(place, { text, ifVersion, ttlMs: lifeOf(ttlMs), embedding });
    });
  }

  delete(
    namespace: Namespace,
    key: string,
    options: Pick<PutOptions, "ifVersion"> = {},
  ): Promise<boolean> {
    return this.#run(() => {
      checkOptions("delete", options, METHOD_RULES.delete);
      return this.#backend.delete(placeOf(namespace, key), options.ifVersion);
    });
  }

  list<T>(namespace: Namespace, options: ListOptions = {}): Promise<StoreEntry<T>[]> {
    return this.#run(() => {
      checkOptions("list", options, METHOD_RULES.list);
      const space = encodeNamespace(namespace);
      const range = keyRange(options);
      const { contains, matches } = compileFilter(options.filter);
      return collect<StoredEntry, StoreEntry<T>>(
        range.limit,
        (last, limit) =>
          this.#backend.list(space, { ...(last ? past(range, last.key) : range), limit }, contains),
        (stored) => {
          const entry = entryOf<T>(stored);
          return matches(entry.value) ? entry : undefined;
        },
      );
    });
  }

  search<T>(
    namespace: Namespace,
    query: string,
    options: SearchOptions = {},
  ): Promise<SearchMatch<T>[]> {
    return this.#run(async () => {
      checkOptions("search", options, METHOD_RULES.search);
      if (typeof query !== "string" || query === "") {
        throw new TypeError("search takes a query, which must be a non-empty string.");
      }
      const space = encodeNamespace(namespace);
      const { contains, matches } = compileFilter(options.filter);
      const embedding = await this.#embed(query);
      return collect<NearEntry, SearchMatch<T>>(
        options.limit ?? 10,
        (last, limit) => {
          const after = last ?? BEFORE_ALL_MATCHES;
          return this.#backend.nearest(space, { ...embedding, contains, after, limit });
        },
        (near) => {
          const entry = entryOf<T>(near);
          if (!matches(entry.value)) return undefined;
          checkModel(entry.key, near.model, embedding.model);
          return { ...entry, score: Math.max(-1, Math.min(1, 1 - near.distance)) };
        },
      );
    });
  }

  append(
    namespace: Namespace,
    key: string,
    values: readonly unknown[],
    options: AppendOptions = {},
  ): Promise<number> {
    return this.#run(() => {
      checkOptions("append", options, METHOD_RULES.append);
      if (!Array.isArray(values)) throw new TypeError("append takes an array of values.");
      const texts: string[] = [];
      for (const value of values) {
        texts.push(stringifyValue(value, { name: `values[${texts.length}]` }));
      }
      const write = { texts, ifLast: options.ifLast, ttlMs: lifeOf(options.ttlMs) };
      return this.#backend.append(placeOf(namespace, key), write);
    });
  }

  read<T>(
    namespace: Namespace,
    key: string,
    options: PageOptions<number> = {},
  ): Promise<LogRecord<T>[]> {
    return this.#run(async () => {
      checkOptions("read", options, METHOD_RULES.read);
      const records = await this.#backend.read(placeOf(namespace, key), recordPage(options));
      const log = JSON.stringify(key);
      return records.map(({ position, text }) => ({
        position,
        value: parseValue(text, { name: `record ${position} of ${log}` }) as T,
      }));
    });
  }

  trim(namespace: Namespace, key: string, through: number): Promise<void> {
    return this.#run(() => {
      if (!POSITION.test(through)) {
        throw new TypeError(`trim takes a position, which must be ${POSITION.expected}.`);
      }
      return this.#backend.trim(placeOf(namespace, key), through);
    });
  }

  deleteLog(
    namespace: Namespace,
    key: string,
    options: Pick<AppendOptions, "ifLast"> = {},
  ): Promise<boolean> {
    return this.#run(() => {
      checkOptions("deleteLog", options, METHOD_RULES.deleteLog);
      return this.#backend.deleteLog(placeOf(namespace, key), options.ifLast);
    });
  }

  listLogs(namespace: Namespace, options: PageOptions<string> = {}): Promise<LogSummary[]> {
    return this.#run(async () => {
      checkOptions("listLogs", options, METHOD_RULES.listLogs);
      const logs = await this.#backend.listLogs(encodeNamespace(namespace), keyRange(options));
      return logs.map(({ key, last, updatedAt }) => ({
        key: textOf(key),
        last,
        updatedAt: new Date(updatedAt),
      }));
    });
  }

  close(): Promise<void> {
    this.#closed ??= new Promise<void>((resolve) => {
      this.#onIdle = resolve;
      if (this.#underWay === 0) resolve();
    }).then(() => this.#backend.close());
    return this.#closed;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #run<T>(operation: () => Awaitable<T>): Promise<T> {
    if (this.#closed) {
      throw new AgentError("unavailable", "The store is closed.", { retryable: false });
    }
    this.#underWay++;
    try {
      return await operation();
    } finally {
      if (--this.#underWay === 0) this.#onIdle?.();
    }
  }
}

function placeOf(namespace: Namespace, key: string): Place {
  return { namespace: encodeNamespace(namespace), key: encodeKey(key) };
}

function lifeOf(ttlMs: number | undefined): number | undefined {
  return ttlMs === undefined || ttlMs > MAX_TTL_MS ? undefined : Math.ceil(ttlMs);
}

function entryOf<T>(stored: StoredEntry): StoreEntry<T> {
  const key = textOf(stored.key);
  return {
    key,
    value: parseValue(stored.text, { name: `entry ${JSON.stringify(key)}` }) as T,
    version: stored.version,
    updatedAt: new Date(stored.updatedAt),
    expiresAt: stored.expiresAt === undefined ? undefined : new Date(stored.expiresAt),
  };
}
