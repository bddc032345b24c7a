/** How far a worker may run ahead of one call's reader. */
export const WINDOW_BYTES: number = 256 * 1024;

/** What one end of a call puts into the other's inbox. */
export type Letter = {
  readonly call: string;
} /** A frame comes with it. `chunks` went before it, and `sent` bytes with it. */ & (
  | { readonly type: "frame"; readonly chunks: number; readonly sent: number }
  /** The worker waits for credit, and asks whether the caller is still there. */
  | { readonly type: "ping" }
  /** The job is gone, and any answer to it came before this. Its reason may come with it. */
  | { readonly type: "lost" }
  /** The caller's own, which shows that Redis and the inbox work. */
  | { readonly type: "beat" }
  /** The caller has read this many bytes. A total, so that it does no harm if it is sent twice. */
  | { readonly type: "credit"; readonly read: number }
  | { readonly type: "cancel" }
);

/** Why a job that is delivered again must not run again. */
export type Mark = "streamed" | "answered" | "cancelled";
