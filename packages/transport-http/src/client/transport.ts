import { type ClientSettings, renewing, serializeFrame, type Transport } from "@shalejs/wire";
import { http1Sender } from "./http1.ts";
import { Http2Sender } from "./http2.ts";
import { ResponseReader } from "./response-reader.ts";
import type { Sender } from "./sender.ts";

const UNARY_HEADERS = { "content-type": "application/json" };
const STREAM_HEADERS = { ...UNARY_HEADERS, accept: "text/event-stream" };

/** The client for `http`, `https` and `h2c` URLs. Pass it to `connect`. */
export function httpTransport(url: URL, settings: ClientSettings): Transport {
  return url.protocol === "http:"
    ? transportOver(url, settings, http1Sender(url, settings))
    : renewing(() => transportOver(url, settings, new Http2Sender(url, settings)));
}

/** The routes, as a client uses them on any version of HTTP. */
export function transportOver(url: URL, settings: ClientSettings, sender: Sender): Transport {
  const base = url.pathname.replace(/\/+$/, "");
  const [unaryPath, streamPath] = [`${base}/process${url.search}`, `${base}/stream${url.search}`];
  const { maxMessageBytes } = settings;

  return {
    get capacity() {
      return sender.capacity;
    },
    open(request, headers, receiver) {
      const streams = request.payload.method === "stream";
      const post = {
        path: streams ? streamPath : unaryPath,
        // Not a spread, after which V8 would give each request's headers a shape of their own.
        headers: Object.assign({}, headers, streams ? STREAM_HEADERS : UNARY_HEADERS),
        body: serializeFrame(request, maxMessageBytes).text,
      };
      return sender.post(post, new ResponseReader(url, maxMessageBytes, receiver));
    },
    close: () => sender.close(),
  };
}
