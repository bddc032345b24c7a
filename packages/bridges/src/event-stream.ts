const BUFFER_BYTES = 64 * 1024;

/** Sends one event of JSON. It resolves when the client can take more, and never rejects. */
export type SendEvent = (data: unknown) => Promise<void>;

/**
 * A response of server-sent events, which ends when `produce` does. The status has been sent by
 * then, so `produce` must send its own failure as an event.
 */
export function eventStream(produce: (send: SendEvent) => Promise<void>): Response {
  const buffer = new ByteLengthQueuingStrategy({ highWaterMark: BUFFER_BYTES });
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({}, buffer);
  const writer = writable.getWriter();
  const send: SendEvent = (data) => {
    writer.write(Buffer.from(`data: ${JSON.stringify(data)}\n\n`)).catch(clientLeft);
    return writer.ready.catch(clientLeft);
  };
  produce(send)
    .then(
      () => writer.close(),
      (fault) => writer.abort(fault),
    )
    .catch(clientLeft);
  return new Response(readable, { headers: { "content-type": "text/event-stream" } });
}

/** The server has cancelled the request's calls already. */
function clientLeft(): void {}
