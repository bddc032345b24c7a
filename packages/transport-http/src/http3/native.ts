import { createRequire } from "node:module";
import type { Headers } from "@shalejs/wire";

const PACKAGE = "@currentspace/http3";
const VERSION = "0.9.0";

export const EVENT = {
  connection: 1,
  headers: 3,
  data: 4,
  finished: 5,
  reset: 6,
  closed: 7,
  drain: 8,
  goaway: 9,
  error: 10,
  handshake: 11,
  stopped: 15,
  blocked: 16,
  pong: 17,
  writeReady: 18,
} as const;

/** HTTP/3's error codes for closing a stream or a connection. */
export const H3_NO_ERROR = 0x100;
export const H3_REQUEST_CANCELLED = 0x10c;

export interface Field {
  readonly name: string;
  readonly value: string;
}

export interface NativeEvent {
  readonly eventType: number;
  readonly connHandle: number;
  /** Negative for an event of the whole connection. */
  readonly streamId: number;
  readonly headers?: Field[];
  readonly data?: Buffer;
  readonly meta?: {
    readonly errorCode?: number;
    readonly errorReason?: string;
    readonly errorCategory?: string;
  };
}

/** A status other than 0 means that nothing was taken, and that `writeReady` will follow. */
export interface Sent {
  readonly status: number;
  readonly written: number;
}

/** A thread of the library's, which owns a UDP socket. */
export interface NativeWorker {
  ackEventBatch(count: number): void;
  requestShutdown(): boolean;
  joinWorker(): void;
}

export interface NativeClient extends NativeWorker {
  connect(address: string, serverName: string): void;
  sendRequest(headers: Field[], fin: boolean): number;
  streamSend(stream: number, data: Buffer, fin: boolean): Sent;
  streamClose(stream: number, code: number): boolean;
  ping(): boolean;
  close(code: number, reason: string): boolean;
}

export interface NativeServer extends NativeWorker {
  listen(port: number, host: string): void;
  sendResponseHeaders(connection: number, stream: number, headers: Field[], fin: boolean): boolean;
  streamSend(connection: number, stream: number, data: Buffer, fin: boolean): Sent;
  streamClose(connection: number, stream: number, code: number): boolean;
  pingSession(connection: number): boolean;
  closeSession(connection: number, code: number, reason: string): boolean;
}

export type WorkerClass<T> = new (
  options: object,
  onEvents: (error: Error | null, events: NativeEvent[]) => void,
) => T;

export interface Native {
  readonly NativeWorkerClient: WorkerClass<NativeClient>;
  readonly NativeWorkerServer: WorkerClass<NativeServer>;
  /** Counters of this process, read in place. Nothing is sent anywhere. */
  runtimeTelemetry(): { readonly h3ServerSessionsOpened: number };
}

/**
 * Loads the library's native binding. Its JavaScript layer is passed over, because that opens a TCP
 * port beside the UDP one and buffers what arrives without a bound. The binding is not a public
 * interface, so the version must be exact.
 */
export function loadNative(): Native {
  const advice = `Run \`npm install --save-exact ${PACKAGE}@${VERSION}\`.`;
  let load: NodeJS.Require;
  try {
    load = createRequire(createRequire(import.meta.url).resolve(PACKAGE));
  } catch (cause) {
    throw new TypeError(`h3:// needs the package ${PACKAGE}. ${advice}`, { cause });
  }
  const { version } = load("../package.json");
  if (version !== VERSION) {
    throw new TypeError(
      `h3:// needs ${PACKAGE} ${VERSION}, and ${version} is installed. ${advice}`,
    );
  }
  try {
    return load("../index.js");
  } catch (cause) {
    const problem = `h3:// needs ${PACKAGE}, which does not load on ${process.platform}-${process.arch}.`;
    throw new TypeError(`${problem} Use https:// here.`, { cause });
  }
}

export function fieldsOf(headers: Readonly<Record<string, string>>): Field[] {
  return Object.entries(headers).map(([name, value]) => ({ name, value }));
}

export function headersOf(fields: readonly Field[] = []): Headers {
  const headers: Record<string, string> = Object.create(null);
  for (const { name, value } of fields) {
    headers[name] = name in headers ? `${headers[name]}, ${value}` : value;
  }
  return headers;
}
