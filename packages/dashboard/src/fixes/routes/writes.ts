import { AgentError } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { parseFix } from "@shalejs/fixes";
import { type ExperimentPolicy, experimentPolicy } from "@shalejs/fixes/experiment";
import { json, type Request, type Route } from "../../http/route.ts";
import { type Act, approve, dismiss, graduate, rollBack } from "../records/lifecycle.ts";
import { MAX_IN_FORCE } from "../records/records.ts";
import type { FixRecord } from "../types.ts";
import type { Parts } from "./parts.ts";
import { actOf, asInput, fixNameIn, projectOf } from "./request.ts";

interface Approval {
  fixId: string;
  policy?: Partial<ExperimentPolicy>;
}

/**
 * A guard will never lower an error rate. Nor is it watched at 100%, where an outage, or a caller who
 * makes calls fail on purpose, would look like harm and take it away.
 */
const GUARD_POLICY = { mustImprove: false, holdMs: 0 };

export function writeRoutes(parts: Parts): Route[] {
  const { records, experiments, failures, proposals } = parts;
  const taking = (step: (record: FixRecord, act: Act) => FixRecord | undefined) => {
    return async (request: Request) => {
      const act = actOf(request);
      const take = (record: FixRecord) => step(experiments.withFigures(record), act);
      return json(await records.change(fixNameIn(request), take));
    };
  };

  return [
    write("POST", "/v1/fixes", async (request) => {
      const fix = parseFix(await request.json());
      const draft = { project: projectOf(request), fix, origin: "person" } as const;
      const { record, created } = await records.create(draft, actOf(request));
      return json(record, created ? 201 : 200);
    }),
    write("DELETE", "/v1/fixes/:id", taking(dismiss)),
    write("POST", "/v1/failures/:id/proposals", async (request) => {
      const failure = await failures.get(request.param("id"));
      return json(await proposals.propose(failure, actOf(request).by), 201);
    }),
    write("POST", "/v1/deployments", async (request) => json(await deploy(parts, request), 201)),
    write("POST", "/v1/deployments/:id/promote", taking(graduate)),
    write(
      "DELETE",
      "/v1/deployments/:id",
      taking((record, act) => rollBack(record, { reason: "manual" }, act)),
    ),
  ];
}

async function deploy({ records, options }: Parts, request: Request): Promise<FixRecord> {
  const approval = (await request.json()) as Approval;
  const fields = { fixId: rules.required(rules.text), policy: rules.object };
  asInput(() => checkOptions("An approval", approval, fields));
  const name = { id: approval.fixId, project: projectOf(request) };
  const act = actOf(request);
  const inForce = (await records.inForce()).length;
  return records.change(name, (record) => {
    const forGuard = record.fix.type === "guard" && GUARD_POLICY;
    const wanted = { ...options.policy, ...forGuard, ...approval.policy };
    const policy = asInput(() => experimentPolicy(wanted));
    const approved = approve(record, policy, act);
    if (!approved || inForce < MAX_IN_FORCE) return approved;
    const problem = `${MAX_IN_FORCE} fixes are in force, which is the limit.`;
    throw new AgentError("conflict", `${problem} Move some into your code, and roll them back.`);
  });
}

function write(method: Route["method"], path: string, handle: Route["handle"]): Route {
  return { method, path, scope: "fixes:write", handle };
}
