import { useEffect, useSyncExternalStore } from "react";
import { connection, follow } from "../api/live.ts";
import { livePaused } from "../api/queries.ts";
import { token } from "../api/request.ts";

const STATES = {
  connecting: { text: "Connecting", tone: "neutral" },
  live: { text: "Live", tone: "good" },
  lost: { text: "Offline", tone: "warn" },
  paused: { text: "Paused", tone: "neutral" },
};

function onVisibilityChange(listener: () => void) {
  document.addEventListener("visibilitychange", listener);
  return () => document.removeEventListener("visibilitychange", listener);
}

/** Follows the server's changes, says whether it does, and lets the reader pause that. */
export function Connection() {
  const paused = livePaused.use();
  const state = connection.use();
  // A browser allows six connections to a server, so a tab that is out of sight gives its up.
  const hidden = useSyncExternalStore(onVisibilityChange, () => document.hidden);
  const bearer = token.use();

  // biome-ignore lint/correctness/useExhaustiveDependencies: another token needs another stream.
  useEffect(() => {
    if (paused || hidden) return;
    const stop = new AbortController();
    void follow(stop.signal);
    return () => {
      stop.abort();
      connection.set("connecting");
    };
  }, [paused, hidden, bearer]);

  const { text, tone } = STATES[paused ? "paused" : state];
  return (
    <button
      type="button"
      className="button quiet connection"
      data-tone={tone}
      title={paused ? "Resume live updates" : "Pause live updates"}
      onClick={() => livePaused.set(!paused)}
    >
      {text}
    </button>
  );
}

export function ConnectionBanner() {
  return (
    <div role="status">
      {connection.use() === "lost" && (
        <p className="banner">
          The connection to the server is lost, so this may be out of date. Trying again…
        </p>
      )}
    </div>
  );
}
