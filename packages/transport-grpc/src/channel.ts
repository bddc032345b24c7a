import { isIP } from "node:net";
import { Client, connectivityState, type StatusObject } from "@grpc/grpc-js";
import type { AgentError } from "@shalejs/core";
import { addressOf, type ClientSettings, notOpened, unreachable } from "@shalejs/wire";
import { clientCredentials } from "./credentials.ts";
import { errorOfStatus } from "./status.ts";
import { RARE_PINGS, sharedOptions } from "./tuning.ts";

const CLOSED_WHILE_WAITING = "Channel closed before call started";

type ServerKind = "shale" | "other";

/** The connection to one server. It opens on first use, and again after a loss. */
export class Channel {
  readonly url: URL;
  readonly settings: ClientSettings;
  #client: Client | undefined;
  #opening: NodeJS.Timeout | undefined;
  #server: ServerKind | undefined;

  constructor(url: URL, settings: ClientSettings) {
    this.url = url;
    this.settings = settings;
  }

  get connected(): boolean {
    return this.#state === connectivityState.READY;
  }

  /** Whether the next call is sure to go on a connection whose pings its server allows. */
  get knowsServer(): boolean {
    // Another program may have the port by the time a lost connection is opened again.
    if (this.#server === "shale") return this.connected;
    return this.#server === "other" && this.#state !== connectivityState.TRANSIENT_FAILURE;
  }

  /** Notes who answered. A server that is not Shale's gets a new connection, with rare pings. */
  meet(server: ServerKind): void {
    if (server === "other") this.close();
    this.#server = server;
  }

  /** The client to make the next call on. */
  client(): Client {
    // A channel that has failed refuses calls until its backoff ends. A new one tries at once.
    if (this.#state === connectivityState.TRANSIENT_FAILURE) this.close();
    this.#client ??= createClient(this.url, this.settings, this.#server);
    if (this.#state === connectivityState.IDLE) this.#limitOpening();
    return this.#client;
  }

  /** The error for a call on this channel that ended with a gRPC status. */
  errorOf(failure: StatusObject): AgentError {
    // Only `#limitOpening` closes a channel that calls still wait for.
    return failure.details === CLOSED_WHILE_WAITING
      ? unreachable(this.url, notOpened(this.settings.connectTimeoutMs))
      : errorOfStatus(this.url, failure);
  }

  close(): void {
    clearTimeout(this.#opening);
    this.#client?.close();
    this.#client = undefined;
    this.#server = undefined;
  }

  get #state(): connectivityState | undefined {
    return this.#client?.getChannel().getConnectivityState(false);
  }

  /** grpc-js would wait for ever for a server that accepts a connection and says nothing. */
  #limitOpening(): void {
    const check = () => this.#state === connectivityState.CONNECTING && this.close();
    clearTimeout(this.#opening);
    this.#opening = setTimeout(check, this.settings.connectTimeoutMs).unref();
  }
}

function createClient(url: URL, settings: ClientSettings, server: ServerKind | undefined): Client {
  const { host, port } = addressOf(url);
  return new Client(`dns:${url.hostname}:${port}`, clientCredentials(url, settings), {
    ...sharedOptions(settings),
    ...(server === "other" && RARE_PINGS),
    // grpc-js always sends a server name, and TLS allows no address there. The certificate is still
    // checked against the address.
    ...(isIP(host) && { "grpc.ssl_target_name_override": "address.invalid" }),
    // Retries are the business of `retry`, and the user named this host, not a proxy or a DNS record.
    "grpc.enable_retries": 0,
    "grpc.enable_http_proxy": 0,
    "grpc.service_config_disable_resolution": 1,
    "grpc.use_local_subchannel_pool": 1,
  });
}
