import { notify } from "../notify.ts";
import type { CallChanges, CallEvent } from "./call.ts";

/**
 * What every derived call takes from its parent. It is one shared object, so that a layer which
 * changes none of it, as most do, copies none of it.
 */
export type Inherited = Readonly<
  Pick<
    CallChanges,
    "sessionId" | "userId" | "auth" | "trace" | "hops" | "modelSettings" | "onProgress" | "onEvent"
  > & { values?: ReadonlyMap<object, unknown>; remoteSettings?: CallChanges["modelSettings"] }
>;

export function inherit(parent: Inherited, changes: CallChanges): Inherited {
  const { sessionId, userId, auth, trace, hops, modelSettings, onProgress, onEvent, values } =
    changes;
  const changed =
    sessionId ??
    userId ??
    auth ??
    trace ??
    hops ??
    modelSettings ??
    onProgress ??
    onEvent ??
    values;
  if (changed === undefined) return parent;
  return {
    sessionId: sessionId ?? parent.sessionId,
    userId: userId ?? parent.userId,
    auth: auth ?? parent.auth,
    trace: trace ?? parent.trace,
    hops: hops ?? parent.hops,
    modelSettings: modelSettings ?? parent.modelSettings,
    remoteSettings: hops ? (modelSettings ?? parent.modelSettings) : parent.remoteSettings,
    onProgress: onProgress ?? parent.onProgress,
    onEvent:
      onEvent && parent.onEvent ? both(onEvent, parent.onEvent) : (onEvent ?? parent.onEvent),
    values: values ? new Map([...(parent.values ?? []), ...values]) : parent.values,
  };
}

type EventListener = (event: CallEvent) => void;

function both(inner: EventListener, outer: EventListener): EventListener {
  return (event) => {
    notify(inner, event);
    notify(outer, event);
  };
}
