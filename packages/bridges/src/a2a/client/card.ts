import { AgentError } from "@shalejs/core";
import { displayUrl, type Fields, isFields, parseJson, unreadable } from "@shalejs/wire";
import type { Outbound } from "../../outbound.ts";
import { CARD_PATH, VERSION, VERSION_HEADER } from "../protocol.ts";
import { refusalOf } from "./failure.ts";

const BINDINGS = ["JSONRPC", "HTTP+JSON"];

/** How to call an agent, by its card. */
export interface Reach {
  readonly card: Fields;
  readonly url: URL;
  readonly binding: string;
  readonly tenant: unknown;
  readonly streaming: boolean;
}

/** Reads the card. It takes no address from it that is not at the card's own origin. */
export async function readCard(
  server: Outbound,
  endpoint: URL | undefined,
  signal: AbortSignal,
): Promise<Reach> {
  const at = new URL(server.url);
  if (!at.pathname.endsWith(".json")) at.pathname = at.pathname.replace(/\/+$/, "") + CARD_PATH;
  const response = await server.fetch(at, { headers: { [VERSION_HEADER]: VERSION }, signal });
  if (!response.ok) throw await refusalOf(at, response);
  const card = parsed(at, new Uint8Array(await response.arrayBuffer()));

  const offers = offersOf(card, at);
  const [first] = offers;
  if (!first) throw misfit(at, `offers neither JSON-RPC nor HTTP+JSON for A2A ${VERSION}.`);
  const chosen = endpoint
    ? { ...(offers.find(({ url }) => url.href === endpoint.href) ?? first), url: endpoint }
    : offers.find(({ url }) => url.origin === at.origin);
  if (!chosen) {
    const advice = "If you trust that address, or know a better one, give it as `endpoint`.";
    throw misfit(at, `sends callers elsewhere, to ${displayUrl(first.url)}. ${advice}`);
  }
  return { ...chosen, card, streaming: Object(card.capabilities).streaming === true };
}

function offersOf({ supportedInterfaces }: Fields, base: URL) {
  const listed: unknown[] = Array.isArray(supportedInterfaces) ? supportedInterfaces : [];
  return listed.filter(isFields).flatMap(({ url, protocolBinding, protocolVersion, tenant }) => {
    const binding = String(protocolBinding).toUpperCase();
    const address = typeof url === "string" && URL.parse(url, base.href);
    const spoken = BINDINGS.includes(binding) && String(protocolVersion).startsWith("1.");
    return address && spoken ? [{ url: address, binding, tenant }] : [];
  });
}

function parsed(url: URL, bytes: Uint8Array): Fields {
  try {
    return Object(parseJson(bytes));
  } catch (cause) {
    throw unreadable(url, cause);
  }
}

function misfit(url: URL, problem: string): AgentError {
  const text = `The agent card at ${displayUrl(url)} ${problem}`;
  return new AgentError("invalid_output", text, { retryable: false, expose: false });
}
