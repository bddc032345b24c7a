interface Dispatcher {
  dispatch(request: object, handler: object): boolean;
  readonly isMockActive?: boolean;
}

/** Where every copy of undici keeps the process's dispatcher, by the version of its interface. */
function processDispatcher(version: 1 | 2): Dispatcher | undefined {
  return Reflect.get(globalThis, Symbol.for(`undici.globalDispatcher.${version}`));
}

/** It has no connections of its own, so a proxy or a mock that the process has set up still holds. */
const dispatcher: Dispatcher = {
  dispatch(request, handler) {
    const current = "onRequestStart" in handler ? processDispatcher(2) : undefined;
    const target = (current ?? processDispatcher(1)) as Dispatcher;
    return target.dispatch({ ...request, headersTimeout: 0, bodyTimeout: 0 }, handler);
  },
  get isMockActive() {
    return (processDispatcher(2) ?? processDispatcher(1))?.isMockActive;
  },
};

/**
 * Node's `fetch`, less its limit of 300 quiet seconds. A model may think for longer, and only the
 * call's deadline may end its request.
 */
export function patientFetch(url: string | URL | Request, init?: RequestInit): Promise<Response> {
  return fetch(url, { ...init, dispatcher: dispatcher as never });
}
