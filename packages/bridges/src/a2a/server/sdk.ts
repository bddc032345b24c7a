import { peer } from "../../peer.ts";

export interface ServerSdk {
  /** Converts between the protocol's JSON and the SDK's objects. */
  readonly types: typeof import("@a2a-js/sdk");
  readonly server: typeof import("@a2a-js/sdk/server");
  readonly errors: typeof import("@a2a-js/sdk/errors");
}

export function serverSdk(): () => Promise<ServerSdk> {
  return peer("@a2a-js/sdk", "a2a()", async () => ({
    types: await import("@a2a-js/sdk"),
    server: await import("@a2a-js/sdk/server"),
    errors: await import("@a2a-js/sdk/errors"),
  }));
}
