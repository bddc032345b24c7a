import { Client, connectivityState, credentials } from "@grpc/grpc-js";
import { addressOf, type ClientSettings } from "@shalejs/wire";
import { sharedOptions } from "./tuning.ts";

/** The connection to one server. It opens on first use, and again after a loss. */
export class Channel {
  readonly url: URL;
  readonly settings: ClientSettings;
  #client: Client | undefined;

  constructor(url: URL, settings: ClientSettings) {
    this.url = url;
    this.settings = settings;
  }

  /** The client to make the next call on. */
  client(): Client {
    // A channel that has failed refuses calls until its backoff ends. A new one tries at once.
    const state = this.#client?.getChannel().getConnectivityState(false);
    if (state === connectivityState.TRANSIENT_FAILURE) this.close();
    this.#client ??= createClient(this.url, this.settings);
    return this.#client;
  }

  close(): void {
    this.#client?.close();
    this.#client = undefined;
  }
}

function createClient(url: URL, settings: ClientSettings): Client {
  const { ca, key, cert } = settings.tls ?? {};
  const [trusted, privateKey, chain] = [ca, key, cert].map((pem) =>
    pem === undefined ? null : Buffer.from(pem),
  );
  const security =
    url.protocol === "grpcs:"
      ? credentials.createSsl(trusted, privateKey, chain)
      : credentials.createInsecure();
  return new Client(`dns:${url.hostname}:${addressOf(url).port}`, security, {
    ...sharedOptions(settings),
    // Retries are the business of `retry`, and the user named this host, not a proxy or a DNS record.
    "grpc.enable_retries": 0,
    "grpc.enable_http_proxy": 0,
    "grpc.service_config_disable_resolution": 1,
    "grpc.use_local_subchannel_pool": 1,
  });
}
