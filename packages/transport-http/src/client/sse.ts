import { malformed, tooLarge } from "@shalejs/wire";
import { createParser } from "eventsource-parser";

/** Room for the field's name, which the parser holds along with an unfinished line. */
const FIELD_NAME_LENGTH = "data: \r".length;

/** Reads server-sent events from bytes, however they are split. It throws past `maxBytes` an event. */
export function eventReader(
  maxBytes: number,
  onData: (data: string, bytes: number) => void,
): (chunk: Uint8Array) => void {
  const utf8 = new TextDecoder("utf-8", { fatal: true });
  const parser = createParser({
    maxBufferSize: maxBytes + FIELD_NAME_LENGTH,
    onEvent({ data }) {
      const bytes = Buffer.byteLength(data);
      if (bytes > maxBytes) throw tooLarge(maxBytes);
      onData(data, bytes);
    },
    onError({ type }) {
      if (type === "max-buffer-size-exceeded") throw tooLarge(maxBytes);
    },
  });

  let afterReturn = false;
  return (chunk) => {
    let text = decode(utf8, chunk);
    if (text === "") return;
    // The parser holds a last CR back in case a LF follows, which would delay or lose the event.
    if (afterReturn && text.startsWith("\n")) text = text.slice(1);
    afterReturn = text.endsWith("\r");
    parser.feed(afterReturn ? `${text}\n` : text);
  };
}

function decode(utf8: InstanceType<typeof TextDecoder>, chunk: Uint8Array): string {
  try {
    return utf8.decode(chunk, { stream: true });
  } catch {
    throw malformed("it is not UTF-8");
  }
}
