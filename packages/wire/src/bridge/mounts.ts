import type { OptionRule } from "@shalejs/core/toolkit";
import type { Bridge, BridgeRoute } from "./bridge.ts";

const OWN_PATHS = ["/process", "/stream", "/agents", "/openapi.json", "/health", "/ready", "/live"];
const PATH = /^(\/[\w.~:@%-]+)+(\/\*)?$/;

export const BRIDGES: OptionRule = {
  expected: "a list of bridges, such as [jsonRpc()]",
  test: (value) => Array.isArray(value) && value.every((bridge) => Array.isArray(bridge?.routes)),
};

/** Refuses a route that no request could reach. */
export function checkRoutes(bridges: readonly Bridge[]): void {
  const owners = new Map(OWN_PATHS.map((path) => [path, "the server itself"]));
  for (const { name, routes } of bridges) {
    for (const { path } of routes) {
      const subject = `The path ${JSON.stringify(path)} of the ${name} bridge`;
      if (!PATH.test(path)) throw new TypeError(`${subject} must be like "/rpc" or "/v1/rpc".`);
      const owner = owners.get(path);
      if (owner) throw new TypeError(`${subject} is taken by ${owner}.`);
      owners.set(path, `the ${name} bridge`);
    }
  }
}

/** The route for a path: the one that is exactly it, or else the first that has it below. */
export function findRoute(bridges: readonly Bridge[], path: string): BridgeRoute | undefined {
  const routes = bridges.flatMap((bridge) => bridge.routes);
  return (
    routes.find((route) => route.path === path) ??
    routes.find((route) => route.path.endsWith("/*") && path.startsWith(route.path.slice(0, -1)))
  );
}
