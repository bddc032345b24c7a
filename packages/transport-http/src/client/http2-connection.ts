import { type ClientHttp2Session, connect, constants } from "node:http2";
import type { Socket } from "node:net";
import { type ClientSettings, type Exchange, type Heartbeat, heartbeat } from "@shalejs/wire";
import { HTTP2_OPTIONS, HTTP2_WINDOW_BYTES, IDLE_MS } from "../tuning.ts";
import type { ResponseReader } from "./response-reader.ts";
import type { Post } from "./sender.ts";

/** One HTTP/2 connection. It is pinged, and keeps the process alive only while it has calls. */
export class Http2Connection {
  readonly #session: ClientHttp2Session;
  readonly #heartbeat: Heartbeat;
  #streams = 0;

  constructor(url: URL, socket: Socket, settings: ClientSettings, onGone: () => void) {
    const origin = `${url.protocol === "https:" ? "https" : "http"}://${url.host}`;
    const session = connect(origin, { ...HTTP2_OPTIONS, createConnection: () => socket });
    const ping = () => session.destroyed || session.ping(() => this.#heartbeat.alive());
    this.#session = session;
    this.#heartbeat = heartbeat(settings.keepAliveMs, ping, (cause) => session.destroy(cause));

    session.once(
      "connect",
      () => session.destroyed || session.setLocalWindowSize(HTTP2_WINDOW_BYTES),
    );
    // Sooner than the server would, so that no request crosses its goodbye.
    session.setTimeout(IDLE_MS / 2, () => this.#streams === 0 && session.close());
    // Each of its streams reports the error too.
    session.on("error", () => {});
    session.once("close", () => {
      this.#heartbeat.stop();
      onGone();
    });
    session.unref();
  }

  get usable(): boolean {
    return !this.#session.closed && !this.#session.destroyed;
  }

  post({ path, headers, body }: Post, response: ResponseReader): Exchange {
    const stream = this.#session.request({ ...headers, ":method": "POST", ":path": path });
    const cancel = () => {
      // Resumed, or a stream with unread data would never close.
      stream.resume().close(constants.NGHTTP2_CANCEL);
    };
    if (this.#streams++ === 0) this.#session.ref();

    stream.on(
      "response",
      (answer) => response.start(Number(answer[":status"]), answer) || cancel(),
    );
    stream.on("data", (chunk: Buffer) => {
      this.#heartbeat.alive();
      if (!response.data(chunk)) cancel();
    });
    stream.on("error", (error) => response.fail(error.cause ?? error));
    stream.on("end", () => {
      // A reset or a lost connection ends the stream too, and then the body is not whole.
      if (!stream.rstCode) response.end();
    });
    stream.on("close", () => {
      response.fail(new Error("it ended before the reply did"));
      if (--this.#streams === 0) this.#session.unref();
    });
    stream.end(body);
    return { pause: () => stream.pause(), resume: () => stream.resume(), cancel };
  }

  close(): void {
    this.#session.destroy();
  }
}
