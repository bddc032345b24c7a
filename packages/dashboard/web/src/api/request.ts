import { remembered, shared } from "./shared.ts";

export const token = remembered("shale.token");
/** Whether the server has asked for a token that the page does not have. */
export const signedOut = shared(false);

/** The server's refusal, in the server's words. */
export class ApiError extends Error {
  readonly status: number;
  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export interface RequestOptions {
  method?: "GET" | "POST" | "PUT" | "DELETE";
  /** Sent as JSON. */
  body?: unknown;
  signal?: AbortSignal;
  /** Default: the token that was signed in with. */
  bearer?: string;
}

/** Asks the dashboard's server, and gives its JSON answer. */
export async function request<T>(path: string, options?: RequestOptions): Promise<T> {
  const response = await open(path, options);
  return response.status === 204 ? (undefined as T) : response.json();
}

/** Like `request`, but leaves the body unread. */
export async function open(path: string, options: RequestOptions = {}): Promise<Response> {
  const { method, body, signal, bearer = token.get() } = options;
  const headers = new Headers();
  if (bearer) headers.set("authorization", `Bearer ${bearer}`);
  if (body !== undefined) headers.set("content-type", "application/json");

  const init = { method, headers, signal, body: JSON.stringify(body) };
  const response = await fetch(path, init).catch((cause) => {
    throw new Error("The dashboard's server did not answer.", { cause });
  });
  if (response.ok) return response;
  if (response.status === 401 && bearer === token.get()) signedOut.set(true);
  const answer = await response.json().catch(() => undefined);
  const said = answer?.error?.message ?? answer?.message;
  throw new ApiError(
    response.status,
    typeof said === "string" ? said : `The server answered with HTTP ${response.status}.`,
  );
}
