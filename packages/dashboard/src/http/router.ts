import { AgentError } from "@shalejs/core";
import { storable } from "../storage/text.ts";
import type { Route } from "./route.ts";

export interface Match {
  readonly route: Route;
  param(name: string): string;
}

/** Makes a function that gives the routes of a path, whatever their methods. */
export function router(routes: readonly Route[]): (path: string) => Match[] {
  const table = routes.map((route) => ({ route, pattern: route.path.split("/") }));
  return (path) => {
    const segments = path.split("/");
    const fits = (part: string, n: number) =>
      part.startsWith(":") ? segments[n] !== "" : part === segments[n];
    return table
      .filter(({ pattern }) => pattern.length === segments.length && pattern.every(fits))
      .map(({ route, pattern }) => ({
        route,
        param: (name) => decoded(segments[pattern.indexOf(`:${name}`)] ?? ""),
      }));
  };
}

function decoded(segment: string): string {
  try {
    return storable(decodeURIComponent(segment));
  } catch {
    throw new AgentError("invalid_input", "The path is not percent-encoded UTF-8.");
  }
}
