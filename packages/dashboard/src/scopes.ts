export type Scope = "runs:read" | "runs:write" | "fixes:read" | "fixes:write";

/** The scopes that go together: for one who looks, for an agent, and for one who may do all. */
export const DASHBOARD_SCOPES: Readonly<Record<"viewer" | "agent" | "operator", readonly Scope[]>> =
  {
    viewer: ["runs:read", "fixes:read"],
    agent: ["runs:write", "fixes:read"],
    operator: ["runs:read", "runs:write", "fixes:read", "fixes:write"],
  };
