import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { bearerAuth } from "@shalejs/wire";
import { expect, it } from "vitest";
import { npmPackages, python } from "../../../scripts/machine/index.ts";
import { client, dashboard, outline } from "./fixtures/server.ts";
import { DASHBOARD_SCOPES } from "./index.ts";

const [interpreter] = await Promise.all([
  python([
    "prefactor-core==0.5.3",
    "prefactor-http==0.4.3",
    "opentelemetry-sdk==1.46.1",
    "opentelemetry-exporter-otlp-proto-http==1.46.1",
  ]),
  npmPackages("prefactor", ["@prefactor/core@0.2.9", "zod@4"]),
]);

/** Starts a dashboard that checks tokens, and gives a function that runs a client against it. */
async function guarded() {
  const auth = bearerAuth({
    writes: { userId: "agent", scopes: DASHBOARD_SCOPES.agent },
    reads: { userId: "viewer", scopes: DASHBOARD_SCOPES.viewer },
  });
  const { url } = await dashboard({ auth });
  const { get } = client(url, "reads");
  return async (program, file, env = {}) => {
    const script = fileURLToPath(new URL(`fixtures/clients/${file}`, import.meta.url));
    const printed = await promisify(execFile)(program, [script, url, "writes"], {
      env: { ...process.env, NO_PROXY: "127.0.0.1", OTEL_EXPORTER_OTLP_ENDPOINT: url, ...env },
    });
    // They log what goes wrong, and do not fail.
    expect(printed.stderr).toBe("");
    const { items } = await get("/api/runs");
    expect(items).toHaveLength(1);
    const path = `/api/runs/${items[0].id}`;
    const spanDetail = (span) => get(`${path}/spans/${span.id}`);
    return { ...(await get(path)), stdout: printed.stdout, spanDetail };
  };
}

it("takes the records of @prefactor/core", async () => {
  const detail = await (await guarded())(process.execPath, "prefactor.mjs");
  expect(outline(detail)).toEqual(["Concierge", " plan", "  ask", "  book"]);
  expect(detail.run).toMatchObject({
    status: "complete",
    usage: { inputTokens: 12, outputTokens: 3 },
  });
  expect(detail.spans.slice(1)).toMatchObject([
    { status: "complete" },
    { kind: "model", summary: "Asked Où?" },
    { kind: "tool", status: "failed", errorCode: "RangeError" },
  ]);
});

it("takes the records of Python's prefactor-core", async () => {
  const detail = await (await guarded())(interpreter, "records.py");
  expect(outline(detail)).toEqual([
    "Librarian",
    " agent:turn",
    "  agent:llm",
    "  agent:tool",
    "  agent:spare",
  ]);
  expect(detail.spans).toMatchObject([
    { status: "complete" },
    { status: "complete" },
    { title: "Model call", summary: "small: Ici" },
    { status: "failed", errorCode: "closed" },
    { status: "cancelled" },
  ]);
  expect((await detail.spanDetail(detail.spans[0])).result).toEqual({ tone: { score: 1 } });
  expect(detail.stdout.split(/\s+/)).toEqual(["success", "complete", ""]);
});

it.each(["none", "gzip"])("takes the traces of Python's exporter, compression %s", async (kind) => {
  const detail = await (await guarded())(interpreter, "traces.py", {
    OTEL_EXPORTER_OTLP_HEADERS: "authorization=Bearer%20writes",
    OTEL_EXPORTER_OTLP_COMPRESSION: kind,
    OTEL_SERVICE_NAME: "field",
  });
  expect(outline(detail)).toEqual(["invoke_agent scout", " chat small", " lookup"]);
  expect(detail.run).toMatchObject({
    name: "scout",
    sessionId: "s1",
    services: ["field"],
    usage: { inputTokens: 12 },
  });
  expect(detail.spans[2]).toMatchObject({ status: "failed", errorCode: "KeyError" });
  expect(await detail.spanDetail(detail.spans[1])).toMatchObject({
    attributes: {
      kinds: ["é", "b"],
      below: -3,
      huge: "4611686018427387905",
      share: 0.5,
      off: false,
    },
    resource: { "telemetry.sdk.language": "python" },
  });
});
