import manifest from "../../package.json" with { type: "json" };

/** What Shale adds to `_meta`. Other clients and servers ignore it. */
export const META = {
  /** In a request: the call's `sessionId`. */
  session: "shale/session_id",
  /** In a failed result: the error's code, and its advice on retrying. */
  error: "shale/error",
  /** In a result: what models used. */
  usage: "shale/usage",
} as const;

/** How Shale names itself to the other end. */
export const IDENTITY: { name: string; version: string } = {
  name: "shale",
  version: manifest.version,
};
