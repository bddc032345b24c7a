import type { Readable } from "node:stream";
import { promisify } from "node:util";
import { brotliDecompress, unzip } from "node:zlib";
import type { AgentError } from "@shalejs/core";
import { after } from "@shalejs/core/toolkit";
import type { Headers } from "../auth/authenticator.ts";
import { malformed } from "../frames/frame.ts";
import { tooLarge, tooSlow } from "../limits.ts";
import type { HostSettings } from "./options.ts";
import { callerLeft } from "./sockets.ts";

const DECOMPRESSORS = new Map([
  ["gzip", promisify(unzip)],
  ["deflate", promisify(unzip)],
  ["br", promisify(brotliDecompress)],
]);

/** Reads a request's body. It holds no more than the limit, before or after decompression. */
export async function readBody(
  body: Readable,
  headers: Headers,
  settings: HostSettings,
): Promise<Buffer> {
  const { maxMessageBytes } = settings;
  if (Number(headers["content-length"]) > maxMessageBytes) throw tooLarge(maxMessageBytes);
  const bytes = await collect(body, settings);
  const encoding = headers["content-encoding"];
  return encoding ? decompress(bytes, String(encoding), maxMessageBytes) : bytes;
}

function collect(
  body: Readable,
  { maxMessageBytes, receiveTimeoutMs }: HostSettings,
): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (body.destroyed) throw callerLeft();
    let chunks: Buffer[] | undefined = [];
    let size = 0;
    const stop = after(receiveTimeoutMs, () => fail(tooSlow(receiveTimeoutMs)));
    // The rest of a refused body is read and dropped, or the client might never see the refusal.
    const fail = (error: AgentError) => {
      chunks = undefined;
      stop();
      reject(error);
    };
    const left = () => chunks && fail(callerLeft());

    body.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (chunks && size > maxMessageBytes) fail(tooLarge(maxMessageBytes));
      chunks?.push(chunk);
    });
    body.on("end", () => {
      stop();
      if (chunks)
        resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks, size));
      chunks = undefined;
    });
    body.on("error", left).on("close", left);
  });
}

async function decompress(
  bytes: Buffer,
  encoding: string,
  maxOutputLength: number,
): Promise<Buffer> {
  const name = encoding.toLowerCase();
  if (name === "identity") return bytes;
  const run = DECOMPRESSORS.get(name);
  if (!run) throw malformed("its Content-Encoding is not gzip, deflate or br");
  try {
    return await run(bytes, { maxOutputLength });
  } catch (error) {
    const overflowed = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
    throw overflowed ? tooLarge(maxOutputLength) : malformed(`it is not valid ${name}`);
  }
}
