import { AgentError, type ErrorCode, toAgentError } from "@shalejs/core";
import { printable } from "@shalejs/core/toolkit";
import manifest from "../../package.json" with { type: "json" };

/** The JSON of an answer, or of one item of a bulk answer. Nothing in it is trusted. */
export type Answer = Readonly<Record<string, unknown>>;

/** The `details` of an error from the server. `code` is absent if it is not the API that spoke. */
export type Refusal = { status?: number; code?: string };

const MAX_ANSWER_BYTES = 16 * 1024 * 1024;
const MAX_MESSAGE_CHARS = 300;

/** The API's codes that say more than a status, and all that an item of a bulk answer has. */
const CODES = new Map<unknown, ErrorCode>([
  ["rate_limited", "rate_limited"],
  ["temporarily_unavailable", "unavailable"],
  ["bad_authtoken", "unauthenticated"],
  ["not_authenticated", "unauthenticated"],
]);

/** Makes single requests to a server with the Prefactor API, and reads failures as coded errors. */
export class Api {
  /** Safe to print. */
  readonly base: string;
  readonly #token: string | undefined;
  readonly #headers: Record<string, string>;

  constructor(url: unknown, token: unknown) {
    this.base = baseOf(url);
    if (token !== undefined && (typeof token !== "string" || !/^[!-~]+$/.test(token))) {
      throw new TypeError(
        "createRecorder: token must be printable ASCII, with no space or line break, and not empty.",
      );
    }
    this.#token = token;
    this.#headers = {
      "content-type": "application/json",
      "x-prefactor-sdk": `${manifest.name}@${manifest.version}`,
      ...(token && { authorization: `Bearer ${token}` }),
    };
  }

  /** A POST, or without a body a GET. */
  async request(path: string, body: object | undefined, signal: AbortSignal): Promise<Answer> {
    let response: Response;
    let answer: Answer | undefined;
    try {
      response = await fetch(`${this.base}/api/v1${path}`, {
        method: body ? "POST" : "GET",
        headers: this.#headers,
        body: body && JSON.stringify(body),
        // Records go only where the user said.
        redirect: "manual",
        signal,
      });
      answer = await read(response);
    } catch (cause) {
      const why = toAgentError(Object(cause).cause ?? cause).message;
      throw new AgentError("unavailable", `No answer from ${this.base}: ${why}.`, { cause });
    }
    if (response.ok && answer && answer.status !== "error") return answer;
    throw this.refusal(answer, response);
  }

  refusal(answer: Answer | undefined, response?: Response): AgentError {
    const status = response?.status;
    const code = typeof answer?.code === "string" ? answer.code : undefined;
    const details: Refusal = { status, code };
    const astray = status !== undefined && (status < 400 || status === 404 || status === 405);
    if (code === undefined && astray) {
      const problem = `${this.base} does not answer as the Prefactor API does (HTTP ${status}). Check the url.`;
      return new AgentError("unavailable", problem, { details, retryable: false });
    }
    const byStatus = toAgentError({
      status: astray && status < 400 ? 400 : (status ?? 400),
      headers: response?.headers,
    });
    const said = typeof answer?.message === "string" ? `: ${answer.message}` : "";
    const whole = `${code ?? `HTTP ${status}`}${said}`;
    const hidden = this.#token ? whole.replaceAll(this.#token, "(the token)") : whole;
    const text = printable(hidden.slice(0, MAX_MESSAGE_CHARS));
    const hint = answer?.retry_after_ms;
    return new AgentError(CODES.get(code) ?? byStatus.code, `${this.base} answered ${text}`, {
      details,
      // The API says that its `conflict` is safe to send again.
      retryable: code === "conflict" ? true : CODES.has(code) ? undefined : byStatus.retryable,
      retryAfterMs: typeof hint === "number" ? hint : byStatus.retryAfterMs,
    });
  }
}

function baseOf(url: unknown): string {
  const parsed = URL.canParse(String(url)) ? new URL(String(url)) : undefined;
  if (parsed?.protocol !== "http:" && parsed?.protocol !== "https:") {
    throw new TypeError(
      'createRecorder: url must be an http or https URL, such as "http://127.0.0.1:7400".',
    );
  }
  if (parsed.username || parsed.password || parsed.search) {
    throw new TypeError("createRecorder: url may have no password or query. Use the token option.");
  }
  return parsed.origin + parsed.pathname.replace(/(\/api\/v1)?\/*$/, "");
}

async function read({ body }: Response): Promise<Answer | undefined> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of body ?? []) {
    bytes += chunk.length;
    if (bytes > MAX_ANSWER_BYTES) return undefined;
    chunks.push(chunk);
  }
  try {
    const parsed: unknown = JSON.parse(new TextDecoder().decode(Buffer.concat(chunks)));
    return Object(parsed) === parsed ? (parsed as Answer) : undefined;
  } catch {
    return undefined;
  }
}
