import { createServer } from "node:net";
import {
  Server,
  type ServerDuplexStream,
  type ServerUnaryCall,
  type ServerWritableStream,
  type sendUnaryData,
} from "@grpc/grpc-js";
import {
  bind,
  callerLeft,
  drained,
  type Frame,
  type Headers,
  type Host,
  type Listener,
  type Responder,
  readTrace,
  UNKNOWN_ID,
} from "@shalejs/wire";
import { admission, principalOf } from "./admission.ts";
import { chunks, requests, responses } from "./codec/frames.ts";
import { serverCredentials } from "./credentials.ts";
import { serveStream } from "./multiplex/serve-stream.ts";
import { SERVICE } from "./service.ts";
import { addStandardServices } from "./standard-services.ts";
import { sharedOptions, widenWindows } from "./tuning.ts";

type UnaryCall = ServerUnaryCall<Buffer, Buffer>;
type LinkCall = ServerDuplexStream<Buffer, Buffer>;
type StreamCall = ServerWritableStream<Buffer, Buffer>;

/** Serves a host at a `grpc` or `grpcs` URL. */
export async function listenGrpc(host: Host, url: URL): Promise<Listener> {
  const { maxMessageBytes, maxCallsPerConnection } = host.settings;
  const security = serverCredentials(url, host.settings);
  const server = new Server({
    ...sharedOptions(host.settings),
    "grpc.max_concurrent_streams": maxCallsPerConnection,
    interceptors: [admission(host)],
  });
  /** For each open link, the function that ends it. */
  const links = new Set<() => void>();
  addStandardServices(server, host);

  server.addService(SERVICE, {
    process: (call: UnaryCall, answer: sendUnaryData<Buffer>) =>
      serveCall(host, call, "process", {
        send() {},
        end: (frame, error) =>
          answer(null, responses.encode(frame, error ? Infinity : maxMessageBytes)),
      }),
    processStream: (call: StreamCall) =>
      serveCall(host, call, "stream", {
        send(frame) {
          const bytes = chunks.encode(frame, maxMessageBytes);
          return call.cancelled || call.write(bytes) ? undefined : drained(call);
        },
        end(frame, error) {
          const bytes = chunks.encode(frame, error ? Infinity : maxMessageBytes);
          // grpc-js takes trailers, and not a last message, in `end`.
          if (!call.cancelled) call.write(bytes);
          call.end();
        },
      }),
    bidirectionalStream(call: LinkCall) {
      const end = serveStream(host, call);
      links.add(end);
      call.once("cancelled", () => links.delete(end));
    },
  });

  // Not `bindAsync`: without channelz, grpc-js never drops a client that outstays a shutdown.
  const { injectConnection } = server.createConnectionInjector(security);
  widenWindows(server);
  return bind(createServer(injectConnection), url, host, () => {
    for (const end of links) end();
    server.tryShutdown(() => {});
  });
}

function serveCall(
  host: Host,
  call: UnaryCall | StreamCall,
  method: string,
  responder: Responder,
): void {
  let frame: Frame;
  try {
    frame = requests.decode(call.request);
  } catch (thrown) {
    host.refuse(UNKNOWN_ID, thrown, responder);
    return;
  }
  // The gRPC method, and not the field, says whether it streams.
  frame.payload.method = method;
  const headers = call.metadata.getMap() as Headers;
  const deadline = Number(call.getDeadline());
  const caller = {
    principal: principalOf(call.metadata),
    timeoutMs: deadline === Infinity ? undefined : deadline - Date.now(),
    trace: readTrace(headers),
  };
  // grpc-js reports every call as cancelled when it closes, and an error is costly to make.
  const left = () => dispatched.cancel(callerLeft());
  call.once("cancelled", left);
  const dispatched = host.dispatch(frame, caller, {
    send: responder.send,
    end(last, error) {
      responder.end(last, error);
      call.off("cancelled", left);
    },
  });
}
