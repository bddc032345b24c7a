import type { Readable } from "node:stream";
import { promisify } from "node:util";
import { brotliDecompress, unzip } from "node:zlib";
import { type AgentError, after } from "@shalejs/core";
import {
  callerLeft,
  type Headers,
  type HostSettings,
  malformed,
  parseJson,
  tooLarge,
  tooSlow,
} from "@shalejs/wire";

const DECOMPRESSORS = new Map([
  ["gzip", promisify(unzip)],
  ["deflate", promisify(unzip)],
  ["br", promisify(brotliDecompress)],
]);

/** Reads a request's JSON. It holds no more than the limit, before or after decompression. */
export async function readJsonBody(
  body: Readable,
  headers: Headers,
  settings: HostSettings,
): Promise<unknown> {
  const { maxMessageBytes } = settings;
  checkLength(headers, settings);
  const bytes = await collect(body, settings);
  const encoding = headers["content-encoding"];
  return parseJson(encoding ? await decompress(bytes, String(encoding), maxMessageBytes) : bytes);
}

/** Takes a body that a framework has read, and perhaps parsed. */
export async function adoptJsonBody(
  body: unknown,
  headers: Headers,
  settings: HostSettings,
): Promise<unknown> {
  if (body === undefined) {
    throw new TypeError(
      "Something read this request's body first. Pass it as the handler's third argument.",
    );
  }
  checkLength(headers, settings);
  return typeof body === "string" || Buffer.isBuffer(body) ? parseJson(body) : body;
}

function checkLength(headers: Headers, { maxMessageBytes }: HostSettings): void {
  if (Number(headers["content-length"]) > maxMessageBytes) throw tooLarge(maxMessageBytes);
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
