import { useMutation } from "@tanstack/react-query";
import type { Session } from "../../../src/api/types.ts";
import type { FixRecord } from "../../../src/fixes/types.ts";
import { refresh, useApi } from "../api/queries.ts";
import { type RequestOptions, request } from "../api/request.ts";
import { withParams } from "../ui/address.ts";

/** Figures move with every report, and no event tells of that. */
export const POLL_MS = 2000;

/** A path about one fix. An id means something only within its project. */
export function pathFor(path: string, { project }: Pick<FixRecord, "project">, reason?: string) {
  return withParams(path, { project: project === "default" ? undefined : project, reason });
}

export function pageOf(record: Pick<FixRecord, "id" | "project">): string {
  return pathFor(`/fixes/${encodeURIComponent(record.id)}`, record);
}

/** A request that changes something, with what its button needs to show. */
export function useChange() {
  const isAllowed = useApi<Session>("/api/session").data?.scopes.includes("fixes:write") ?? false;
  const { mutate, isPending, error } = useMutation({
    mutationFn: ({ path, ...options }: RequestOptions & { path: string }) => request(path, options),
    onSettled: () => refresh((path) => path.startsWith("/v1/")),
  });
  const title = isAllowed ? undefined : "This needs the scope fixes:write";
  return { send: mutate, error, button: { disabled: isPending || !isAllowed, title } };
}
