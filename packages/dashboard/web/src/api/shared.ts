import { useSyncExternalStore } from "react";

export interface Shared<T> {
  get(): T;
  set(value: T): void;
  /** The value, as a hook. */
  use(): T;
}

/** A value that code outside React changes and components show. */
export function shared<T>(value: T): Shared<T> {
  const listeners = new Set<() => void>();
  const get = () => value;
  const subscribe = (listener: () => void) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  return {
    get,
    set(next) {
      value = next;
      for (const listener of listeners) listener();
    },
    use: function useShared() {
      return useSyncExternalStore(subscribe, get);
    },
  };
}

/** Like `shared`, and kept across visits where the browser allows storage. "" is no value. */
export function remembered(key: string): Shared<string> {
  const orNothing = <T>(work: () => T) => {
    try {
      return work();
    } catch {
      return undefined;
    }
  };
  const state = shared(orNothing(() => localStorage.getItem(key)) ?? "");
  addEventListener("storage", (event) => event.key === key && state.set(event.newValue ?? ""));
  return {
    ...state,
    set(value) {
      orNothing(() => (value ? localStorage.setItem(key, value) : localStorage.removeItem(key)));
      state.set(value);
    },
  };
}
