/**
 * Keeps one owner's data apart from another's. Each part is any text, so a user's id needs no
 * escaping. A string is a namespace of one part.
 */
export type Namespace = string | readonly string[];

/**
 * Where Shale keeps what must outlive a call: entries by key, and ordered logs. An entry and a log
 * with one key are unrelated. Values are those of the value codec, and come back as exact copies.
 * A write that has resolved is durable, and a condition that does not hold fails as `conflict`.
 * One that fails as `unavailable` may still have happened. Simultaneous writes have no order.
 */
export interface Store extends AsyncDisposable {
  get<T = unknown>(namespace: Namespace, key: string): Promise<StoreEntry<T> | undefined>;
  /** Gives the entry's new version. */
  put(namespace: Namespace, key: string, value: unknown, options?: PutOptions): Promise<number>;
  /** Says whether there was an entry. */
  delete(
    namespace: Namespace,
    key: string,
    options?: Pick<PutOptions, "ifVersion">,
  ): Promise<boolean>;
  /** A page of this namespace's entries, in the order of their keys' code points. */
  list<T = unknown>(namespace: Namespace, options?: ListOptions): Promise<StoreEntry<T>[]>;
  /** The entries whose `searchText` is nearest in meaning to the query, the nearest first. */
  search<T = unknown>(
    namespace: Namespace,
    query: string,
    options?: SearchOptions,
  ): Promise<SearchMatch<T>[]>;

  /**
   * Adds all of the values to a log, or none, and gives the position of the last. With no values it
   * makes no log, and only checks `ifLast` and renews `ttlMs`.
   */
  append(
    namespace: Namespace,
    key: string,
    values: readonly unknown[],
    options?: AppendOptions,
  ): Promise<number>;
  /** A page of a log's records. A log that does not exist has none. */
  read<T = unknown>(
    namespace: Namespace,
    key: string,
    options?: PageOptions<number>,
  ): Promise<LogRecord<T>[]>;
  /** Drops a log's records up to and including a position. The log and its positions stay. */
  trim(namespace: Namespace, key: string, through: number): Promise<void>;
  /** Says whether there was a log. A new one with this key starts at position 1 again. */
  deleteLog(
    namespace: Namespace,
    key: string,
    options?: Pick<AppendOptions, "ifLast">,
  ): Promise<boolean>;
  /** A page of this namespace's logs, in the order of their keys' code points. */
  listLogs(namespace: Namespace, options?: PageOptions<string>): Promise<LogSummary[]>;

  /** Waits for the writes under way, and frees what the store holds. */
  close(): Promise<void>;
}

export interface StoreEntry<T = unknown> {
  readonly key: string;
  readonly value: T;
  /** Above 0. It grows with each write to the key, even across a delete. */
  readonly version: number;
  readonly updatedAt: Date;
  readonly expiresAt: Date | undefined;
}

export interface PutOptions {
  /** Writes only if the entry has this version. 0 means that there must be no entry. */
  ifVersion?: number;
  /** How long the entry lives. Default: for ever. */
  ttlMs?: number;
  /** What `search` finds the entry by. Default: none, so it is not found. */
  searchText?: string;
}

export interface PageOptions<Position> {
  /** Starts past this key or position, in the page's own direction. Default: at the start. */
  after?: Position;
  /** Goes from the last to the first. Default: false. */
  reverse?: boolean;
  /** Default: 1,000. A shorter page is the last. */
  limit?: number;
}

export interface ListOptions extends PageOptions<string> {
  /** Only keys that start with this. */
  prefix?: string;
  filter?: StoreFilter;
}

type Scalar = string | number | boolean | null;

/**
 * What an entry's value must hold, all of it. A name is a property, or a dotted path to one. A bare
 * value asks for equality. Values of different types never match.
 */
export type StoreFilter = Readonly<
  Record<
    string,
    Scalar | { in?: readonly Scalar[]; gt?: number; gte?: number; lt?: number; lte?: number }
  >
>;

export interface SearchOptions {
  /** Default: 10. */
  limit?: number;
  filter?: StoreFilter;
}

export interface SearchMatch<T = unknown> extends StoreEntry<T> {
  /** Cosine similarity, from -1 to 1. */
  readonly score: number;
}

export interface AppendOptions {
  /** Writes only if this is the log's last position. 0 means that there must be no log. */
  ifLast?: number;
  /** How long the whole log lives from now. Each append sets it anew. Default: for ever. */
  ttlMs?: number;
}

export interface LogRecord<T = unknown> {
  /** Counts from 1, with no gaps. */
  readonly position: number;
  readonly value: T;
}

export interface LogSummary {
  readonly key: string;
  /** The position of the last record that was appended. */
  readonly last: number;
  readonly updatedAt: Date;
}
