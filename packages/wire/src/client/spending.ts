import { type Call, type ErrorCode, type Message, toAgentError } from "@shalejs/core";
import { type Allowance, type Ledger, neverConnected } from "@shalejs/core/toolkit";
import { displayUrl } from "../address.ts";
import type { Frame } from "../frames/frame.ts";
import { readAllowance } from "../frames/spending.ts";
import type { ClientSettings } from "./options.ts";

const NOTHING: Allowance = { tokens: 0, costUsd: 0 };

/** Codes with which a server turns a request away at the door, where there may be no frame. */
const REFUSALS: ReadonlySet<ErrorCode> = new Set([
  "forbidden",
  "invalid_input",
  "not_found",
  "rate_limited",
  "unauthenticated",
]);

/** The part of a budget that one remote call is handed. */
export interface Share {
  readonly allowance: Allowance;
  /** The request is with the transport, so the server may now be spending. */
  sent(): void;
  /** The last frame came. */
  answered(frame: Frame): void;
}

export function nameOf(url: URL, settings: ClientSettings): string {
  return settings.name ?? displayUrl(url);
}

/**
 * Makes a remote call with a share of a budget, and charges what the server says it spent. Where
 * no answer comes, as after a cancel or a lost connection, it may have spent all, so all is charged.
 */
export async function withShare(
  ledger: Ledger,
  agent: string,
  call: Call,
  send: (share: Share) => Promise<Message>,
): Promise<Message> {
  const reservation = await ledger.reserveShare(call, agent);
  let owed = false;
  const share: Share = {
    allowance: reservation,
    sent() {
      owed = true;
    },
    answered({ shale }) {
      if (shale === undefined) call.report({ type: "budget.unenforced", agent });
      reservation.settle(readAllowance(shale?.spent ?? {}, "spent", 0));
      owed = false;
    },
  };
  try {
    return await call.race(() => send(share));
  } catch (thrown) {
    if (!call.cancelled && neverRan(thrown)) owed = false;
    throw thrown;
  } finally {
    if (owed) call.report({ type: "budget.forfeited", agent });
    reservation.settle(owed ? reservation : NOTHING);
  }
}

function neverRan(thrown: unknown): boolean {
  const { code, cause } = toAgentError(thrown);
  // Over gRPC, only the text of a socket's error is kept.
  const refused = cause instanceof Error && cause.message.startsWith("connect ECONNREFUSED");
  return refused || neverConnected(thrown) || REFUSALS.has(code);
}
