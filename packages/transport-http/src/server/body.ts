import type { Readable } from "node:stream";
import { type Headers, type HostSettings, parseJson, readBody, tooLarge } from "@shalejs/wire";

export function readJsonBody(
  body: Readable,
  headers: Headers,
  settings: HostSettings,
): Promise<unknown> {
  return readBody(body, headers, settings).then(parseJson);
}

/** Takes a body that a framework has read, and perhaps parsed. */
export async function adoptJsonBody(
  body: unknown,
  headers: Headers,
  { maxMessageBytes }: HostSettings,
): Promise<unknown> {
  if (body === undefined) {
    throw new TypeError(
      "Something read this request's body first. Pass it as the handler's third argument.",
    );
  }
  if (Number(headers["content-length"]) > maxMessageBytes) throw tooLarge(maxMessageBytes);
  return typeof body === "string" || Buffer.isBuffer(body) ? parseJson(body) : body;
}
