import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { toAgentError } from "@shalejs/core";
import { chatCompletions } from "./formats/chat-completions.ts";
import type { Event, Format } from "./formats/format.ts";
import { messages } from "./formats/messages.ts";
import { responses } from "./formats/responses.ts";
import { type Answer, Player, refusal, type Script, type SeenRequest } from "./script.ts";

/** A scripted model on a loopback port. */
export interface ModelServer extends AsyncDisposable {
  /** The base URL for any of the providers, such as `http://127.0.0.1:40123/v1`. */
  readonly url: string;
  /** The first 10,000 requests, in order. */
  readonly requests: readonly SeenRequest[];
  close(): Promise<void>;
}

const FORMATS: ReadonlyMap<string, Format> = new Map([
  ["/v1/chat/completions", chatCompletions],
  ["/v1/responses", responses],
  ["/v1/messages", messages],
]);

const BROKEN_JSON = '{"id": "scripted", "cho';

/**
 * Serves a script on loopback as OpenAI's Chat Completions and Responses APIs and as Anthropic's
 * Messages API, so that a test runs the real provider packages. It takes any key.
 */
export async function serveModel(script: Script): Promise<ModelServer> {
  const player = new Player(script);
  const server = createServer((request, response) => void handle(player, request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () =>
    new Promise<void>((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`;
  return { url, requests: player.requests, close, [Symbol.asyncDispose]: close };
}

async function handle(
  player: Player,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const [path = ""] = (request.url ?? "").split("?");
  const format = FORMATS.get(path);
  if (format === undefined) {
    const problem = `The routes are: ${[...FORMATS.keys()].join(", ")}.`;
    return refuse(response, chatCompletions, refusal(404, problem));
  }
  const left = new AbortController();
  response.on("close", () => response.writableEnded || left.abort());
  try {
    const body = (await json(request)) as Record<string, unknown>;
    const [model, stream] = [String(body.model), body.stream === true];
    const { headers } = request;
    const seen = { ...format.read(body), model, stream, body, headers, signal: left.signal };
    const answer = await player.answer(seen);
    if (answer.status) refuse(response, format, answer);
    else (stream ? sendEvents : sendWhole)(response, format, answer, model);
  } catch (thrown) {
    // A bad request or a script that threw. Either way, a retry would only hide it.
    if (response.headersSent) response.destroy();
    else refuse(response, format, refusal(400, toAgentError(thrown).message));
  }
}

function refuse(response: ServerResponse, format: Format, answer: Answer): void {
  const { status = 500, problem, retryAfterMs } = answer;
  if (retryAfterMs !== undefined) {
    response.setHeader("retry-after", Math.ceil(retryAfterMs / 1000));
    response.setHeader("retry-after-ms", retryAfterMs);
  }
  response.writeHead(status, { "content-type": "application/json" });
  response.end(JSON.stringify(format.error(status, problem)));
}

function sendWhole(response: ServerResponse, format: Format, answer: Answer, model: string): void {
  const { fault } = answer;
  if (fault === "overloaded") refuse(response, format, refusal(529, "Overloaded."));
  else if (fault !== "hang") {
    const body = fault ? BROKEN_JSON : JSON.stringify(format.whole(answer, model));
    response.writeHead(200, { "content-type": "application/json" });
    if (fault === "cut" || fault === "ended") response.write(body, () => response.socket?.end());
    else response.end(body);
  }
}

function sendEvents(response: ServerResponse, format: Format, answer: Answer, model: string): void {
  const { text, rest } = format.events(answer, model);
  const { fault } = answer;
  response.writeHead(200, { "content-type": "text/event-stream" });
  response.write(text.map(encode).join(""), () => fault === "cut" && response.socket?.end());

  if (fault === undefined) response.end(rest.map(encode).join(""));
  else if (fault === "ended") response.end();
  else if (fault === "malformed") response.end(`data: ${BROKEN_JSON}\n\n`);
  else if (fault === "overloaded") response.end(encode(format.error(529, "Overloaded.")));
}

function encode(event: Event): string {
  if (typeof event === "string") return `data: ${event}\n\n`;
  return `${event.type ? `event: ${event.type}\n` : ""}data: ${JSON.stringify(event)}\n\n`;
}
