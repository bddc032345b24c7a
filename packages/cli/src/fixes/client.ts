import { toAgentError } from "@shalejs/core";
import { displayUrl } from "@shalejs/wire";
import { tokenFrom } from "../flags.ts";

const TIMEOUT_MS = 30_000;

export interface DashboardFlags {
  url: string;
  tokenEnv?: string;
  project?: string;
  reason?: string;
}

/** Makes one request of a dashboard, and gives its answer or throws its refusal. */
export async function ask<T>(
  flags: DashboardFlags,
  method: "GET" | "POST" | "DELETE",
  path: string,
  body?: unknown,
): Promise<T> {
  const base = baseOf(flags.url);
  const url = new URL(base + path);
  for (const name of ["project", "reason"] as const) {
    if (flags[name] !== undefined) url.searchParams.set(name, flags[name]);
  }
  const headers = new Headers(body === undefined ? {} : { "content-type": "application/json" });
  if (flags.tokenEnv !== undefined) {
    const token = tokenFrom(flags.tokenEnv, "--token-env");
    // The error of `Headers` would repeat the token.
    if (!/^[ -~]+$/.test(token)) throw new Error("The token has characters that HTTP cannot send.");
    headers.set("authorization", `Bearer ${token}`);
  }

  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const init = { method, headers, body: JSON.stringify(body), signal, redirect: "manual" } as const;
  const response = await fetch(url, init).catch((error) => {
    const why = error.cause?.code ?? error.cause?.message ?? error.message;
    throw new Error(
      `${toAgentError(error).code}: The dashboard at ${base} did not answer: ${why}.`,
    );
  });
  const answer = Object(await response.json().catch(() => undefined));
  if (response.ok && (Array.isArray(answer.fixes) || answer.fix)) return answer;
  const { code, message } = Object(answer.error);
  if (typeof message === "string") throw new Error(`${code}: ${message}`);
  throw new Error(`${base} answered with HTTP ${response.status}, and not as a dashboard does.`);
}

function baseOf(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === "http:" || url?.protocol === "https:") return displayUrl(url);
  throw new Error("--url must start with http:// or https://.");
}
