import { type Metadata, type StatusObject, status } from "@grpc/grpc-js";
import {
  type ClientSettings,
  type Exchange,
  type Frame,
  linkTransport,
  type Receiver,
  renewing,
  type Transport,
  unreadable,
} from "@shalejs/wire";
import { Channel } from "./channel.ts";
import { chunks, type FrameCodec, requests, responses } from "./codec/frames.ts";
import { Introduction } from "./introduction.ts";
import { metadataOf } from "./metadata.ts";
import { DialledStream } from "./multiplex/dialled-stream.ts";
import { SERVICE } from "./service.ts";
import { withoutStacks } from "./without-stacks.ts";

/** The client for `grpc` and `grpcs` URLs. Pass it to `connect`. */
export function grpcTransport(url: URL, settings: ClientSettings): Transport {
  return settings.multiplex
    ? multiplexed(new Channel(url, settings))
    : renewing(() => new CallByCall(new Channel(url, settings)));
}

function multiplexed(channel: Channel): Transport {
  const links = linkTransport(
    (headers, events) => new DialledStream(channel, headers, events),
    channel.settings,
  );
  return { ...links, close: () => links.close().then(() => channel.close()) };
}

/** Makes one gRPC call for each call, as any server of this protocol expects. */
class CallByCall implements Transport {
  readonly capacity: Transport["capacity"];
  readonly #channel: Channel;
  readonly #introduction: Introduction;

  constructor(channel: Channel) {
    const calls = channel.settings.maxCallsPerConnection;
    this.capacity = { calls, option: "maxCallsPerConnection" };
    this.#channel = channel;
    this.#introduction = new Introduction(channel);
  }

  open(request: Frame, headers: ClientSettings["headers"], receiver: Receiver): Exchange {
    const bytes = requests.encode(request, this.#channel.settings.maxMessageBytes);
    const metadata = metadataOf(headers);
    const start = () =>
      request.payload.method === "stream"
        ? this.#stream(bytes, metadata, receiver)
        : this.#unary(bytes, metadata, receiver);
    return this.#channel.knowsServer
      ? start()
      : this.#introduction.before(start, metadata, receiver);
  }

  async close(): Promise<void> {
    this.#channel.close();
  }

  #unary(request: Buffer, metadata: Metadata, receiver: Receiver): Exchange {
    const { path, requestSerialize, responseDeserialize } = SERVICE.process;
    const client = this.#channel.client();
    const call = withoutStacks(() =>
      client.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        request,
        metadata,
        (failure, answer) => {
          if (answer) this.#deliver(responses, answer, receiver);
          this.#end(failure ?? undefined, receiver);
        },
      ),
    );
    return { pause() {}, resume() {}, cancel: () => call.cancel() };
  }

  #stream(request: Buffer, metadata: Metadata, receiver: Receiver): Exchange {
    const { path, requestSerialize, responseDeserialize } = SERVICE.processStream;
    const call = this.#channel
      .client()
      .makeServerStreamRequest(path, requestSerialize, responseDeserialize, request, metadata);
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
      receiver.fail(unreadable(this.#channel.url, cause));
      return false;
    }
    receiver.receive(frame, bytes.length);
    return true;
  }

  #end(failure: StatusObject | undefined, receiver: Receiver): void {
    if (failure && failure.code !== status.OK) receiver.fail(this.#channel.errorOf(failure));
    else receiver.end();
  }
}
