import { decodeText } from "@shalejs/core/toolkit";
import { Exit } from "../exit.ts";
import { INTERRUPTED, type Lines } from "./lines.ts";

const MAX_LINE_BYTES = 16 * 2 ** 20;
const LINE_FEED = 0x0a;

/** Lines from a file or a pipe. No one is there to go on, so Ctrl-C ends the chat with its turn. */
export function pipedLines(): Lines {
  const lines = readLines();
  const controller = new AbortController();
  let stopWaiting = (_exit: Exit) => {};
  function interrupt(): void {
    controller.abort();
    stopWaiting(new Exit(INTERRUPTED));
  }
  process.on("SIGINT", interrupt);

  return {
    typed: false,
    next: () =>
      new Promise((resolve, reject) => {
        if (controller.signal.aborted) throw new Exit(INTERRUPTED);
        stopWaiting = reject;
        lines.next().then(({ value }) => resolve(value), reject);
      }),
    interruption: () => controller.signal,
    close: () => void process.off("SIGINT", interrupt),
  };
}

/** Gives each line as it comes. UTF-16 cannot be cut at a byte, so it is read to its end first. */
async function* readLines(): AsyncGenerator<string, undefined> {
  const decode = (bytes: Buffer) => decodeText(bytes, "Standard input").split("\n");
  let rest: Buffer = Buffer.alloc(0);
  let wide: boolean | undefined;
  for await (const part of process.stdin as AsyncIterable<Buffer>) {
    wide ??= part.includes(0) || (part[0] ?? 0) >= 0xfe;
    const end = wide ? 0 : part.lastIndexOf(LINE_FEED) + 1;
    if (end > 0) yield* decode(Buffer.concat([rest, part.subarray(0, end)]));
    rest = end > 0 ? part.subarray(end) : Buffer.concat([rest, part]);
    if (rest.length > MAX_LINE_BYTES) throw new Error("A line of input is larger than 16 MiB.");
  }
  yield* decode(rest);
}
