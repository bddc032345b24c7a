import type { Call, CallChanges } from "@shalejs/core";
import { getTraceCarrier } from "@shalejs/core/toolkit";
import type { Fields } from "../frames/frame.ts";
import { readTrace } from "../frames/trace.ts";

const HOPS = "shale-hops";

/** For a bridge's client: the headers that carry a call's trace and hop count to the next server. */
export function callHeaders(call: Call): Record<string, string> {
  return { ...(getTraceCarrier()?.current() ?? call.trace), [HOPS]: String(call.hops + 1) };
}

/** Reads what `callHeaders` wrote. Whatever is wrong with it counts as not sent. */
export function readCallHeaders(headers: Fields): Pick<CallChanges, "hops" | "trace"> {
  const hops = Number(headers[HOPS]);
  return { hops: hops >= 1 ? hops : undefined, trace: readTrace(headers) };
}
