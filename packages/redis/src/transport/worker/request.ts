import type { Principal } from "@shalejs/core";
import { now } from "@shalejs/core/toolkit";
import { type Frame, type Host, parseJson, readFrame, tooLarge, userOf } from "@shalejs/wire";
import { boundTo, openHeaders } from "../credentials.ts";
import type { Station } from "../station.ts";
import type { QueuedCall } from "../stored.ts";

/** Whose call it is. Until its credentials are checked, that is only a claim. */
export interface Identity {
  readonly userId: string | undefined;
  readonly principal?: Principal;
}

export function frameOf({ request }: QueuedCall): Frame {
  return readFrame(parseJson(request));
}

export function checkSize({ request }: QueuedCall, { settings }: Host): void {
  const { maxMessageBytes } = settings;
  if (Buffer.byteLength(request) > maxMessageBytes) throw tooLarge(maxMessageBytes);
}

export function claimOf({ shale }: Frame): Identity {
  return { userId: typeof shale?.user_id === "string" ? shale.user_id : undefined };
}

/** Checks a job's credentials, as they stand now and not as they did when it was queued. */
export async function verify(
  host: Host,
  { address }: Station,
  id: string,
  queued: QueuedCall,
  frame: Frame,
): Promise<Identity> {
  const { credentials = {} } = queued;
  const headers =
    typeof credentials === "string"
      ? openHeaders(credentials, address.secret, boundTo(id, queued))
      : credentials;
  const principal = await host.authenticate(headers);
  const claim = claimOf(frame);
  if (!principal) return claim;
  return { principal, userId: userOf(principal, claim.userId, frame.shale?.delegate === true) };
}

/** The request with its wait in the queue taken off its time limit, or nothing if that has passed. */
export function afterWait(frame: Frame, queued: QueuedCall, { clock }: Station): Frame | undefined {
  const limitMs = frame.shale?.timeout_ms;
  if (typeof limitMs !== "number") return frame;
  const leftMs = limitMs - Math.max(0, clock.at(now()) - queued.queuedAt);
  return leftMs > 0 ? { ...frame, shale: { ...frame.shale, timeout_ms: leftMs } } : undefined;
}
