import type { Principal } from "@shalejs/core";
import { agentEntry, type Host } from "@shalejs/wire";
import { openApi } from "./openapi.ts";

/** A route that is read with GET. */
export interface Page {
  /** Whether it answers without credentials, as a probe needs. */
  readonly open: boolean;
  render(host: Host, principal: Principal | undefined): { ok: boolean; body: object };
}

export const PAGES: ReadonlyMap<string, Page> = new Map<string, Page>([
  [
    "/health",
    {
      open: true,
      render: ({ draining }) => ({
        ok: !draining,
        body: { status: draining ? "draining" : "healthy", uptime: Math.floor(process.uptime()) },
      }),
    },
  ],
  [
    "/ready",
    { open: true, render: ({ draining }) => ({ ok: !draining, body: { ready: !draining } }) },
  ],
  ["/live", { open: true, render: () => ({ ok: true, body: { alive: true } }) }],
  [
    "/agents",
    {
      open: false,
      render: (host, principal) => ({
        ok: true,
        body: { agents: host.agents(principal).map(agentEntry) },
      }),
    },
  ],
  [
    "/openapi.json",
    {
      open: false,
      render: (host, principal) => ({
        ok: true,
        body: openApi(host.agents(principal), principal !== undefined),
      }),
    },
  ],
]);
