import {
  Client,
  connectivityState,
  credentials,
  Metadata,
  type StatusObject,
  status,
} from "@grpc/grpc-js";
import {
  addressOf,
  type ClientSettings,
  type Exchange,
  type Frame,
  type Receiver,
  type Transport,
  unreadable,
} from "@shalejs/wire";
import { chunks, type FrameCodec, requests, responses } from "./codec/frames.ts";
import { SERVICE } from "./service.ts";
import { errorOfStatus } from "./status.ts";
import { sharedOptions } from "./tuning.ts";

/** The client for `grpc` and `grpcs` URLs. Pass it to `connect`. */
export function grpcTransport(url: URL, settings: ClientSettings): Transport {
  return new GrpcTransport(url, settings);
}

class GrpcTransport implements Transport {
  readonly capacity: Transport["capacity"];
  readonly #url: URL;
  readonly #settings: ClientSettings;
  #client: Client | undefined;

  constructor(url: URL, settings: ClientSettings) {
    this.capacity = { calls: settings.maxCallsPerConnection, option: "maxCallsPerConnection" };
    this.#url = url;
    this.#settings = settings;
  }

  open(request: Frame, headers: ClientSettings["headers"], receiver: Receiver): Exchange {
    const bytes = requests.encode(request, this.#settings.maxMessageBytes);
    const metadata = new Metadata();
    for (const [name, value] of Object.entries(headers)) metadata.set(name, value);
    return request.payload.method === "stream"
      ? this.#stream(bytes, metadata, receiver)
      : this.#unary(bytes, metadata, receiver);
  }

  async close(): Promise<void> {
    this.#client?.close();
  }

  #unary(request: Buffer, metadata: Metadata, receiver: Receiver): Exchange {
    const { path, requestSerialize, responseDeserialize } = SERVICE.process;
    const call = this.#connected().makeUnaryRequest(
      path,
      requestSerialize,
      responseDeserialize,
      request,
      metadata,
      (failure, answer) => {
        if (answer) this.#deliver(responses, answer, receiver);
        this.#end(failure ?? undefined, receiver);
      },
    );
    return { pause() {}, resume() {}, cancel: () => call.cancel() };
  }

  #stream(request: Buffer, metadata: Metadata, receiver: Receiver): Exchange {
    const { path, requestSerialize, responseDeserialize } = SERVICE.processStream;
    const call = this.#connected().makeServerStreamRequest(
      path,
      requestSerialize,
      responseDeserialize,
      request,
      metadata,
    );
    call.on("data", (answer: Buffer) => this.#deliver(chunks, answer, receiver) || call.cancel());
    call.on("error", (failure: Error & StatusObject) => {
      // Frames that came before the failure still go first.
      while (call.read() !== null);
      this.#end(failure, receiver);
    });
    call.on("end", () => receiver.end());
    return { pause: () => call.pause(), resume: () => call.resume(), cancel: () => call.cancel() };
  }

  #deliver(codec: FrameCodec, bytes: Buffer, receiver: Receiver): boolean {
    let frame: Frame;
    try {
      frame = codec.decode(bytes);
    } catch (cause) {
      receiver.fail(unreadable(this.#url, cause));
      return false;
    }
    receiver.receive(frame, bytes.length);
    return true;
  }

  #end(failure: StatusObject | undefined, receiver: Receiver): void {
    if (failure && failure.code !== status.OK) receiver.fail(errorOfStatus(this.#url, failure));
    else receiver.end();
  }

  #connected(): Client {
    // A channel that has failed refuses calls until its backoff ends. A new one tries at once.
    if (
      this.#client?.getChannel().getConnectivityState(false) === connectivityState.TRANSIENT_FAILURE
    ) {
      this.#client.close();
      this.#client = undefined;
    }
    this.#client ??= createClient(this.#url, this.#settings);
    return this.#client;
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
