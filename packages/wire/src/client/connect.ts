import {
  type Agent,
  AgentError,
  type Awaitable,
  type Call,
  defineAgent,
  type Message,
} from "@shalejs/core";
import { ledgerKey } from "@shalejs/core/toolkit";
import { displayUrl } from "../address.ts";
import { CallTable } from "../call-table.ts";
import { requestFrame } from "../frames/request.ts";
import { tooManyCalls } from "../limits.ts";
import {
  type ClientOptions,
  type ClientSettings,
  clientSettings,
  currentHeaders,
} from "./options.ts";
import { RemoteCall } from "./remote-call.ts";
import { requestId } from "./request-id.ts";
import { nameOf, type Share, withShare } from "./spending.ts";
import type { Transport } from "./transport.ts";

/** An agent in another process. */
export interface RemoteAgent<In = unknown, Out = unknown> extends Agent<In, Out>, AsyncDisposable {
  /** Drops its connections. Calls in flight, and any made later, fail as `cancelled`. */
  close(): Promise<void>;
}

type CreateTransport = (url: URL, settings: ClientSettings) => Awaitable<Transport>;

/** Makes an agent of a URL and a transport. Nothing is loaded or opened until the first call. */
export function connect<In = unknown, Out = unknown>(
  url: URL,
  createTransport: CreateTransport,
  options: ClientOptions = {},
): RemoteAgent<In, Out> {
  const settings = clientSettings(options);
  const client = new Client(url, createTransport, settings);
  const close = () => client.close();
  const agent = defineAgent(nameOf(url, settings), (input, call) => client.send(input, call), {
    kind: "remote",
    description: settings.description,
    options: { url: displayUrl(url) },
    state: () => ({ inFlight: client.inFlight }),
  });
  return { ...(agent as Agent<In, Out>), close, [Symbol.asyncDispose]: close };
}

class Client {
  readonly #url: URL;
  readonly #createTransport: CreateTransport;
  readonly #settings: ClientSettings;
  readonly #calls = new CallTable<string, RemoteCall>();
  #loading: Promise<Transport> | undefined;
  #transport: Transport | undefined;
  #closing: Promise<void> | undefined;

  constructor(url: URL, createTransport: CreateTransport, settings: ClientSettings) {
    this.#url = url;
    this.#createTransport = createTransport;
    this.#settings = settings;
  }

  get inFlight(): number {
    return this.#calls.size;
  }

  send(input: Message, call: Call): Promise<Message> {
    const ledger = call.get(ledgerKey);
    if (ledger === undefined) return this.#send(input, call);
    return withShare(ledger, nameOf(this.#url, this.#settings), call, (share) =>
      this.#send(input, call, share),
    );
  }

  #send(input: Message, call: Call, share?: Share): Promise<Message> {
    const { token, headers } = this.#settings;
    if (this.#closing) throw this.#closedError();
    if (this.#transport && typeof token !== "function") {
      return this.#open(this.#transport, headers, input, call, share);
    }
    this.#loading ??= this.#load();
    return Promise.all([this.#loading, currentHeaders(this.#settings)]).then(
      ([transport, current]) => {
        call.throwIfCancelled();
        if (this.#closing) throw this.#closedError();
        return this.#open(transport, current, input, call, share);
      },
    );
  }

  close(): Promise<void> {
    for (const pending of this.#calls.values()) pending.abandon(this.#closedError());
    this.#closing ??=
      this.#loading?.then((transport) => transport.close(), ignore) ?? Promise.resolve();
    return this.#closing;
  }

  async #load(): Promise<Transport> {
    this.#transport = await this.#createTransport(this.#url, this.#settings);
    return this.#transport;
  }

  #open(
    transport: Transport,
    headers: ClientSettings["headers"],
    input: Message,
    call: Call,
    share: Share | undefined,
  ): Promise<Message> {
    const { calls, option } = transport.capacity;
    if (this.#calls.size >= calls) throw tooManyCalls(calls, option, true);
    const request = requestFrame(
      requestId(),
      this.#settings.name,
      input,
      call,
      this.#settings,
      share?.allowance,
    );

    return new Promise((resolve, reject) => {
      const then =
        <T>(settle: (outcome: T) => void) =>
        (outcome: T) => {
          this.#calls.delete(request.id);
          stopListening();
          settle(outcome);
        };
      const pending = new RemoteCall(
        call,
        this.#url,
        this.#settings,
        {
          resolve: then(resolve),
          reject: then(reject),
        },
        share,
      );
      let stopListening = ignore;
      this.#calls.set(request.id, pending);
      stopListening = call.onCancel((reason) => pending.abandon(reason));
      try {
        if (!call.cancelled) pending.attach(transport.open(request, headers, pending));
      } catch (error) {
        pending.abandon(error);
      }
    });
  }

  #closedError(): AgentError {
    const problem = `The remote agent at ${displayUrl(this.#url)} was closed.`;
    return new AgentError("cancelled", problem, { local: true, expose: false });
  }
}

function ignore(): void {}
