import { AgentError } from "@shalejs/core";
import { json, type Request, type Route } from "../../http/route.ts";
import type { AuditTrail, DeploymentList, FailureList, FixList, FixRecord } from "../types.ts";
import type { Parts } from "./parts.ts";
import { fixNameIn, projectFilter } from "./request.ts";

export function readRoutes({ records, experiments, failures, watch }: Parts): Route[] {
  const list = async (request: Request): Promise<FixRecord[]> => {
    await watch.look();
    const all = await records.list(projectFilter(request));
    return all.map((record) => experiments.withFigures(record));
  };
  const one = async (request: Request): Promise<FixRecord> => {
    await watch.look();
    return experiments.withFigures(await records.get(fixNameIn(request)));
  };

  return [
    get("/v1/fixes", async (request): Promise<FixList> => ({ fixes: await list(request) })),
    get("/v1/fixes/:id", one),
    get("/v1/deployments", async (request): Promise<DeploymentList> => {
      return { deployments: (await list(request)).filter(({ deployment }) => deployment) };
    }),
    get("/v1/deployments/:id", async (request) => {
      const record = await one(request);
      if (record.deployment) return record;
      throw new AgentError("not_found", `Fix "${record.id}" has not been approved.`);
    }),
    get("/v1/audit", async (request): Promise<AuditTrail> => {
      const entries = (await records.list(projectFilter(request))).flatMap(
        ({ id, project, history }) =>
          history.map((entry) => ({ fixId: id, project, ...entry })).reverse(),
      );
      return { entries: entries.sort((a, b) => b.at - a.at) };
    }),
    {
      ...get("/v1/failures", async (request): Promise<FailureList> => {
        return { failures: await failures.list(projectFilter(request)) };
      }),
      // Examples can hold what users wrote, which an agent's token must not read.
      scope: "runs:read",
    },
  ];
}

function get(path: string, read: (request: Request) => Promise<unknown>): Route {
  const handle = async (request: Request) => json(await read(request));
  return { method: "GET", path, scope: "fixes:read", handle };
}
