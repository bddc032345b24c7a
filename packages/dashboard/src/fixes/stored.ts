import { AgentError, type Namespace, type Store, toAgentError } from "@shalejs/core";

/** The version of everything that is stored about fixes. */
export const FORMAT = 1;

const MAX_ATTEMPTS = 50;

export type Stored<T> = T & { readonly v: number };

export function spaceFor(name: string): Namespace {
  return ["shale", "dashboard", "fixes", name];
}

export function checked<T>(stored: Stored<T>): T {
  if (stored.v === FORMAT) return stored;
  const problem = `The database has fixes in format ${stored.v}, and this release reads ${FORMAT}.`;
  throw new AgentError("unavailable", `${problem} Upgrade the dashboard.`);
}

/**
 * Changes an entry that other servers may be changing too, and gives what was written. `change` runs
 * again if one of them came first. When it gives nothing, nothing is written.
 */
export async function update<T extends object>(
  store: Store,
  { space, key, ttlMs }: { space: Namespace; key: string; ttlMs?: number },
  change: (present: T | undefined) => T | undefined,
): Promise<T | undefined> {
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    const entry = await store.get<Stored<T>>(space, key);
    const next = change(entry && checked(entry.value));
    if (next === undefined) return undefined;
    try {
      const ifVersion = entry?.version ?? 0;
      await store.put(space, key, { ...next, v: FORMAT }, { ifVersion, ttlMs });
      return next;
    } catch (error) {
      ignoreConflict(error);
    }
  }
  throw new AgentError("overloaded", "Too many servers are changing the same entry. Try again.");
}

export function ignoreConflict(error: unknown): void {
  if (toAgentError(error).code !== "conflict") throw error;
}
