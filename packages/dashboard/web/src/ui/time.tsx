import { useEffect, useState } from "react";
import { ago, dateTime } from "./format.ts";

/** The time now. The component renders again every `everyMs`, if that is given. */
export function useNow(everyMs: number | undefined): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    if (everyMs === undefined) return;
    const timer = setInterval(() => setNow(Date.now()), everyMs);
    return () => clearInterval(timer);
  }, [everyMs]);
  return now;
}

/** "3m ago", which stays true. The exact time is its tooltip. */
export function Ago({ ms }: { ms: number }) {
  return <time title={dateTime(ms)}>{ago(ms, useNow(5000))}</time>;
}
