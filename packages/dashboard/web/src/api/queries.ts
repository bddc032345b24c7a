import { QueryClient, useQuery } from "@tanstack/react-query";
import { withParams } from "../ui/address.ts";
import { ApiError, request } from "./request.ts";
import { shared } from "./shared.ts";

/** Whether the reader has stopped the page from changing by itself. */
export const livePaused = shared(false);

export const queries = new QueryClient({
  defaultOptions: {
    queries: {
      retry: (failures, error) =>
        failures < 1 && !(error instanceof ApiError && error.status < 500),
      // A loopback server is there even when the browser thinks that it is offline.
      networkMode: "always",
      refetchOnWindowFocus: false,
      refetchOnReconnect: false,
      gcTime: 60_000,
    },
    mutations: { networkMode: "always" },
  },
});

export type Query = Parameters<typeof withParams>[1];

/**
 * Reads `path`, and again whenever `refresh` names it. When only `query` changes, the last answer
 * stays on the screen until the next has come. `withinMs` is sent as the `since` of each moment.
 */
export function useApi<T>(path: string, query: Query = {}, everyMs?: number) {
  const paused = livePaused.use();
  return useQuery({
    queryKey: [path, query],
    queryFn({ signal }) {
      const { withinMs, ...rest } = query;
      const since = withinMs === undefined ? {} : { since: Date.now() - Number(withinMs) };
      return request<T>(withParams(path, { ...rest, ...since }), { signal });
    },
    placeholderData: (last, lastQuery) => (lastQuery?.queryKey[0] === path ? last : undefined),
    refetchInterval: paused ? false : everyMs,
  });
}

/** Reads again whatever is on the screen and has a path that `matches`. */
export async function refresh(matches: (path: string) => boolean): Promise<void> {
  const filter = {
    predicate: ({ queryKey }: { queryKey: readonly unknown[] }) => matches(`${queryKey[0]}`),
  };
  // A read that is under way may be from before the change. It is left to finish, since under
  // steady changes none ever would if each were cancelled.
  if (queries.isFetching(filter) > 0)
    await queries.invalidateQueries(filter, { cancelRefetch: false });
  await queries.invalidateQueries(filter, { cancelRefetch: false });
}
