import { hash } from "node:crypto";
import { FIX_PROTOCOL, type FixSet, parseFixReport } from "@shalejs/fixes/protocol";
import { events, json, type Route } from "../../http/route.ts";
import type { Parts } from "./parts.ts";
import { projectOf } from "./request.ts";

/** The server's side of `FIX_PROTOCOL`. */
export function runtimeRoutes({ records, experiments, failures, watch }: Parts): Route[] {
  return [
    {
      method: "GET",
      path: FIX_PROTOCOL.activePath,
      scope: "fixes:read",
      async handle(request) {
        const fixes = (await records.inForce(projectOf(request))).map(({ fix, deployment }) => {
          return { ...fix, trafficPercentage: deployment.trafficPercentage };
        });
        const { headers, body } = json({ version: FIX_PROTOCOL.version, fixes } satisfies FixSet);
        const etag = `"${hash("sha256", body as string, "base64url")}"`;
        return request.headers["if-none-match"] === etag
          ? { status: 304, headers: { etag }, body: "" }
          : { status: 200, headers: { ...headers, etag }, body };
      },
    },
    {
      method: "GET",
      path: FIX_PROTOCOL.eventsPath,
      scope: "fixes:read",
      handle: () =>
        events((stream) => {
          const tell = () => stream.send("changed");
          stream.onCaughtUp(tell);
          return watch.subscribe(tell);
        }),
    },
    {
      method: "POST",
      path: FIX_PROTOCOL.reportsPath,
      scope: "runs:write",
      async handle(request) {
        const project = projectOf(request);
        const report = parseFixReport(await request.json());
        await Promise.all([
          experiments.take(project, report.outcomes),
          failures.take(project, report),
        ]);
        return json({ accepted: true });
      },
    },
  ];
}
