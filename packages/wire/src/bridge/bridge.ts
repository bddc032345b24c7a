import type {
  Agent,
  AgentError,
  Awaitable,
  Call,
  CallOptions,
  CallValue,
  Json,
  Message,
  Principal,
} from "@shalejs/core";
import type { HostSettings } from "../server/options.ts";

/** Another protocol on the HTTP server: `serve(agents, { bridges: [jsonRpc()] })`. */
export interface Bridge {
  readonly name: string;
  readonly routes: readonly BridgeRoute[];
  /** Sees the agents at the start and at each update. A throw refuses them. */
  check?(agents: readonly Agent[]): void;
}

export interface BridgeRoute {
  /** Comes after the server's own path. One that ends in `/*` takes everything below it. */
  readonly path: string;
  /** Such as `["POST"]`. The server answers `OPTIONS`, and refuses the other methods. */
  readonly methods: readonly string[];
  /**
   * Answers without credentials: always, or for the methods listed. With auth on, such a request can
   * call nothing. Default: false.
   */
  readonly open?: boolean | readonly string[];
  /**
   * Answers a request that has passed the browser guard, auth and the limits. The response's body
   * is text, and is streamed if its type is `text/event-stream`. A throw becomes a refusal.
   */
  handle(request: Request, context: BridgeContext): Awaitable<Response>;
  /** The JSON body of a refusal. Default: `{ error: { code, message, retryable, retryAfterMs } }`. */
  refusal?(error: AgentError): unknown;
}

/** What a bridge says about one call. All of it may come straight from the caller. */
export interface BridgeCallOptions extends Omit<CallOptions, "detached"> {
  /** Whom the caller claims to speak for. See `BridgeContext.user`. */
  userId?: string;
  /** Refuses a `userId` that the token may not claim, and does not ignore it. Default: false. */
  delegate?: boolean;
  /** False for an `idempotencyKey` that a client made up, which can never `conflict`. Default: true. */
  idempotencyKeySupplied?: boolean;
  /** The fields of `callHeaders`, if the protocol carries them in a message. They win over headers. */
  carried?: Readonly<Record<string, unknown>>;
  /** Local values for `call.get`. */
  values?: readonly CallValue[];
  /** Goes on when the caller has left, as a background task does. Default: false. */
  independent?: boolean;
}

/** The server as one request meets it. It stays usable after the response has ended. */
export interface BridgeContext {
  /** Who is calling. There is none without auth, or on an open route. */
  readonly principal: Principal | undefined;
  readonly settings: HostSettings;
  /** The request's JSON, already parsed, if it has a body. */
  readonly body: unknown;
  /** Where the caller reached the server, with no trailing slash. It rests on the `Host` header. */
  readonly baseUrl: string;
  /** Fires if the caller leaves, or the server closes, before the response is complete. */
  readonly signal: AbortSignal;

  /** The agents that this caller may call. On an open route, that lists every agent. */
  agents(): Agent[];
  /** One of them, or the only one if there is no name. Throws `not_found` or `forbidden`. */
  agent(name: string | undefined): Agent;
  /** Whose data this is: the verified user, or the claimed one with `user:delegate` or no auth. */
  user(claimed?: string, delegate?: boolean): string | undefined;
  /** Throws `forbidden` unless the caller has these scopes, or there is no auth. */
  require(scopes: readonly string[], action: string): void;

  /** Calls a served agent through `run`. It drops `system` history, and adds usage to the reply. */
  call(name: string | undefined, input: Message, options?: BridgeCallOptions): Promise<Message>;
  /**
   * Runs any work as a call of this server: with the verified user, the caller's trace and hop
   * count, draining and cancellation. It rejects with an `AgentError` that the caller may see.
   */
  run<T>(name: string, work: (call: Call) => Awaitable<T>, options?: BridgeCallOptions): Promise<T>;
  /** A value as the plain JSON to send. Throws if it cannot be, or is too large or too deep. */
  json(value: unknown): Json;
  /** Logs a failure if it is unexpected, and gives what the caller may be told of it. */
  report(thrown: unknown): AgentError;
}
