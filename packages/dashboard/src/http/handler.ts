import type { IncomingMessage, ServerResponse } from "node:http";
import { AgentError, type Principal } from "@shalejs/core";
import { decodeText } from "@shalejs/core/toolkit";
import { type HostSettings, httpStatusOf, publicError, readBody } from "@shalejs/wire";
import type { Refusal } from "../api/types.ts";
import { admitOrigin, authorize } from "./access.ts";
import type { EventStreams } from "./event-streams.ts";
import type { Page } from "./page.ts";
import { type Answer, json, type Request, type Route } from "./route.ts";
import { type Match, router } from "./router.ts";

/** On every answer. The page runs only its own files, and can reach no other server. */
const GUARDS = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; " +
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "referrer-policy": "same-origin",
  "cache-control": "no-store",
};

export interface Site {
  readonly routes: readonly Route[];
  readonly page: Page;
  readonly streams: EventStreams;
  readonly settings: HostSettings;
  /** Whether the server is bound to loopback, and so checks `Host`. */
  readonly loopback: boolean;
  isClosing(): boolean;
}

/** Makes the function that answers one request. It never rejects. */
export function handler(
  site: Site,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const { settings, streams } = site;
  const routesOf = router(site.routes);

  return async (incoming, response) => {
    const { headers, method, url = "/" } = incoming;
    const [path = "", ...query] = url.split("?");
    const matches = routesOf(path);
    const match = matches.find(
      ({ route }) => route.method === (method === "HEAD" ? "GET" : method),
    );
    let more: Record<string, string> = {};
    let answer: Answer;
    try {
      more = admitOrigin(headers, settings, site.loopback);
      if (match) {
        // Before the body is read, so that a stranger cannot make the server hold one.
        const principal = await authorize(match.route, headers, settings);
        checkOpen(site);
        const request = requestOf(incoming, query.join("?"), match, principal, settings);
        answer = await match.route.handle(request);
      } else {
        answer = await answerOther(incoming, path, matches, site.page);
      }
      if (typeof answer.body === "function") {
        checkOpen(site);
        streams.checkRoom();
      }
    } catch (thrown) {
      const error = publicError(thrown, undefined, settings);
      const { status, headers: advice } = httpStatusOf(error);
      more = { ...more, ...advice };
      answer = match?.route.refuse?.(error, headers) ?? refusal(error, status);
    }

    const { status, body } = answer;
    const isStream = typeof body === "function";
    if (isStream || site.isClosing()) more.connection = "close";
    if (!isStream && status !== 204) more["content-length"] = String(Buffer.byteLength(body));
    try {
      response.writeHead(status, { ...GUARDS, ...more, ...answer.headers });
      if (!isStream) response.end(body);
      else if (!match || method === "HEAD") response.end();
      else
        streams.start(response, body, () =>
          authorize(match.route, headers, settings).then(yes, no),
        );
    } catch (fault) {
      publicError(fault, undefined, settings);
      response.destroy();
    }
  };
}

const yes = () => true;
const no = () => false;

function checkOpen(site: Site): void {
  if (site.isClosing()) throw new AgentError("unavailable", "The server is shutting down.");
}

function refusal({ code, message }: Refusal["error"], status: number): Answer {
  return json({ error: { code, message } } satisfies Refusal, status);
}

async function answerOther(
  { method, headers }: IncomingMessage,
  path: string,
  matches: readonly Match[],
  page: Page,
): Promise<Answer> {
  if (matches.length === 0) {
    const file = method === "GET" || method === "HEAD" ? await page(path) : undefined;
    if (file) return file;
    const routes = "Traces go to /v1/traces, records to /api/v1, and runs are read at /api/runs.";
    throw new AgentError("not_found", `There is no such route. ${routes}`);
  }
  const allow = matches.map(({ route }) => route.method).join(", ");
  if (method === "OPTIONS") {
    const preflight = {
      "access-control-allow-methods": allow,
      "access-control-allow-headers": headers["access-control-request-headers"] ?? "",
    };
    return { status: 204, headers: { allow, ...preflight }, body: "" };
  }
  const refused = refusal({ code: "invalid_input", message: `This route takes ${allow}.` }, 405);
  return { ...refused, headers: { ...refused.headers, allow } };
}

function requestOf(
  incoming: IncomingMessage,
  query: string,
  { param }: Match,
  principal: Principal | undefined,
  settings: HostSettings,
): Request {
  const { headers } = incoming;
  let reading: Promise<Buffer> | undefined;
  const bytes = () => (reading ??= readBody(incoming, headers, settings));
  return {
    headers,
    query: new URLSearchParams(query),
    principal,
    param,
    bytes,
    json: () => bytes().then(parseBody),
    hasLeft: () => incoming.socket.destroyed,
  };
}

function parseBody(bytes: Buffer): unknown {
  try {
    return bytes.length === 0 ? undefined : JSON.parse(decodeText(bytes, "The body"));
  } catch (cause) {
    throw new AgentError("invalid_input", "The body is not JSON in UTF-8.", { cause });
  }
}
