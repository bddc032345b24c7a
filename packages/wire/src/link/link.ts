import type { Headers } from "../auth/authenticator.ts";
import { type Frame, SHALE_VERSION } from "../frames/frame.ts";

/** A connection that carries frames both ways, for many calls at once. */
export interface Link {
  /** Sends a frame and gives its size. Past `maxBytes` it sends nothing, and throws `too_large`. */
  send(frame: Frame, maxBytes: number): number;
  /** If written frames are backing up, a promise that resolves when they have left or never will. */
  backedUp(): Promise<void> | undefined;
  /** Stops reading, for all calls, until `resume`. */
  pause(): void;
  resume(): void;
}

/** What the other end said of itself when the link opened. */
export interface Peer {
  /** Whether it knows cancel and credit frames, and answers pings while it works. */
  readonly shale: boolean;
  /** The largest frame that both ends take. A larger one would cost every call on the link. */
  readonly maxMessageBytes: number;
}

/** The headers with which each end of a link announces itself. */
export function announcement(maxMessageBytes: number): Record<string, string> {
  return {
    "shale-version": String(SHALE_VERSION),
    "shale-max-message-bytes": String(maxMessageBytes),
  };
}

export function readAnnouncement(headers: Headers, ownMaxMessageBytes: number): Peer {
  const theirs = Number(headers["shale-max-message-bytes"]);
  return {
    shale: headers["shale-version"] !== undefined,
    maxMessageBytes: theirs > 0 ? Math.min(theirs, ownMaxMessageBytes) : ownMaxMessageBytes,
  };
}
