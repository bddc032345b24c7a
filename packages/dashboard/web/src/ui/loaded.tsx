import type { ReactNode } from "react";
import { ApiError } from "../api/request.ts";
import { Button } from "./controls.tsx";
import { Notice } from "./layout.tsx";

interface LoadedProps<T> {
  query: { data: T | undefined; error: Error | null; refetch(): unknown };
  children(data: T): ReactNode;
}

/** Shows a query's data, and until then that it is loading or why it failed. */
export function Loaded<T>({ query: { data, error, refetch }, children }: LoadedProps<T>) {
  // What is on the screen outlasts a server that is away, but not one that refuses.
  const refused = error instanceof ApiError && error.status < 500;
  if (data !== undefined && !refused) return children(data);
  if (error === null) {
    return (
      <div className="stack padded skeleton" role="status" aria-label="Loading">
        <i />
        <i />
        <i />
      </div>
    );
  }
  const missing = refused && error.status === 404;
  return (
    <Notice icon={missing ? "search" : "alert"} title={missing ? "Not found" : "This did not load"}>
      <p role="alert">{error.message}</p>
      <Button onClick={() => refetch()}>Try again</Button>
    </Notice>
  );
}
