import { AgentError } from "@shalejs/core";
import { callerLeft, checkBrowser, findRoute, type Host, idOf, readTrace } from "@shalejs/wire";
import { answerBridged } from "./bridged.ts";
import { type Dialect, dialectOf, requestOf, UNREAD } from "./dialect.ts";
import type { HttpExchange, ResponseHeaders } from "./exchange.ts";
import { PAGES } from "./pages.ts";
import { BodyResponder, EventResponder } from "./responder.ts";

/** Where the routes are served. */
export interface Site {
  readonly host: Host;
  /** What comes before each route's path. It has no trailing slash. */
  readonly basePath: string;
  /** Whether the server is bound to loopback, and so checks `Host`. */
  readonly loopback: boolean;
}

const METHOD_BY_PATH = new Map([
  ["/process", "process"],
  ["/stream", "stream"],
]);
const ROUTES = "POST /process and /stream; GET /agents, /openapi.json, /health, /ready and /live";

/** Answers one request. It never rejects. */
export async function route(
  { host, basePath, loopback }: Site,
  exchange: HttpExchange,
): Promise<void> {
  const { headers, method: verb } = exchange;
  const { settings } = host;
  let cors: ResponseHeaders | undefined;
  let dialect: Dialect = UNREAD;
  let body: unknown;
  try {
    checkBrowser(headers, settings, loopback);
    cors = corsHeaders(exchange);
    const [fullPath = "", query = ""] = exchange.target.split("?", 2);
    const path = fullPath.startsWith(basePath) ? fullPath.slice(basePath.length) : "";
    const method = METHOD_BY_PATH.get(path);
    if (method === undefined || verb !== "POST") {
      const bridged = method || PAGES.has(path) ? undefined : findRoute(settings.bridges, path);
      if (!bridged) return await answerOther(host, exchange, path, cors);
      if (!bridged.methods.includes(verb)) return allowOnly(bridged.methods, exchange, cors);
      return await answerBridged(host, basePath, bridged, exchange, cors);
    }

    // Before the body is read, so that a stranger cannot make the server hold one.
    const principal = settings.auth && (await host.authenticate(headers));
    body = await exchange.readJson();
    dialect = dialectOf(body);
    const frame = requestOf(body, method, query, headers);
    const trace = headers.traceparent === undefined ? undefined : readTrace(headers);
    const responder = new (method === "stream" ? EventResponder : BodyResponder)(
      exchange,
      dialect,
      settings,
      cors,
    );
    const call = host.dispatch(frame, { principal, trace }, responder);
    exchange.onAbort(() => call.cancel(callerLeft()));
  } catch (thrown) {
    host.refuse(idOf(body), thrown, new BodyResponder(exchange, dialect, settings, cors));
  }
}

async function answerOther(
  host: Host,
  exchange: HttpExchange,
  path: string,
  cors: ResponseHeaders | undefined,
): Promise<void> {
  const page = PAGES.get(path);
  if (!page && !METHOD_BY_PATH.has(path)) {
    const bridged = host.settings.bridges.flatMap(({ routes }) => routes);
    const routes = [ROUTES, ...bridged.map(({ methods, path }) => `${methods.join(", ")} ${path}`)];
    throw new AgentError(
      "not_found",
      `There is no such route. The routes are ${routes.join("; ")}.`,
    );
  }
  if (page && (exchange.method === "GET" || exchange.method === "HEAD")) {
    const { ok, body } = page.render(
      host,
      page.open ? undefined : await host.authenticate(exchange.headers),
    );
    exchange.send(
      ok ? 200 : 503,
      { "content-type": "application/json", ...cors },
      JSON.stringify(body),
    );
  } else allowOnly(page ? ["GET", "HEAD"] : ["POST"], exchange, cors);
}

/** Answers a preflight, or refuses a method that the route does not take. */
function allowOnly(
  methods: readonly string[],
  exchange: HttpExchange,
  cors: ResponseHeaders | undefined,
): void {
  const allow = methods.join(", ");
  if (exchange.method === "OPTIONS") {
    const asked = String(exchange.headers["access-control-request-headers"] ?? "");
    const preflight = {
      "access-control-allow-methods": allow,
      "access-control-allow-headers": asked,
    };
    exchange.send(204, { allow, ...cors, ...(cors && preflight) }, "");
  } else {
    exchange.send(
      405,
      { allow, "content-type": "text/plain", ...cors },
      `This route takes ${allow}.\n`,
    );
  }
}

/** For an origin that `checkBrowser` has let through. */
function corsHeaders({ headers: { origin } }: HttpExchange): ResponseHeaders | undefined {
  if (origin === undefined) return undefined;
  return {
    "access-control-allow-origin": String(origin),
    "access-control-expose-headers": "retry-after",
    vary: "origin",
  };
}
