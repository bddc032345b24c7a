import { bearerAuth } from "@shalejs/wire";
import { expect, it } from "vitest";
import { DASHBOARD_SCOPES } from "../../scopes.ts";
import { clientOf, RETRY, start } from "../fixtures/server.ts";

async function withAuth() {
  const roles = Object.keys(DASHBOARD_SCOPES);
  const tokenOf = (role) => `${role}-0123456789abcdef0123456789abcdef`;
  const grants = roles.map((role) => [
    tokenOf(role),
    { userId: role, scopes: DASHBOARD_SCOPES[role] },
  ]);
  const { url } = await start({ auth: bearerAuth(Object.fromEntries(grants)) });
  const clients = roles.map((role) => [role, clientOf(url, tokenOf(role))]);
  return { ...Object.fromEntries(clients), nobody: clientOf(url) };
}

it("applies nothing until it is approved, and then starts at 5% whatever it asks for", async () => {
  const server = await start();
  await server.ok("POST", "/v1/fixes", { ...RETRY, trafficPercentage: 100 });
  expect(await server.active()).toEqual([]);
  await server.ok("POST", "/v1/deployments", { fixId: "again" });
  expect(await server.active()).toEqual([{ ...RETRY, trafficPercentage: 5 }]);
  await server.ok("POST", "/v1/deployments/again/promote");
  expect(await server.active()).toEqual([{ ...RETRY, trafficPercentage: 100 }]);
});

it("says who did what and why, and a repeated request adds nothing", async () => {
  const { operator, viewer } = await withAuth();
  for (const _twice of [1, 2]) await operator.deploy();
  for (const _twice of [1, 2]) await operator.ok("DELETE", "/v1/deployments/again?reason=Too+dear");
  const by = { kind: "person", userId: "operator" };
  expect((await viewer.get("/v1/audit")).entries).toMatchObject([
    { fixId: "again", action: "rolled_back", by, detail: "Too dear" },
    { action: "approved", by },
    { action: "proposed", by },
  ]);
});

it("keeps reading, reporting and changing apart", async () => {
  const { operator, viewer, agent, nobody } = await withAuth();
  await operator.deploy();
  for (const [method, path] of [
    ["POST", "/v1/fixes"],
    ["DELETE", "/v1/fixes/again"],
    ["POST", "/v1/deployments"],
    ["POST", "/v1/deployments/again/promote"],
    ["DELETE", "/v1/deployments/again"],
    ["POST", "/v1/failures/x/proposals"],
  ]) {
    for (const client of [viewer, agent])
      expect((await client.send(method, path)).status).toBe(403);
  }
  await expect(nobody.active()).rejects.toThrow(/^401/);
  await expect(viewer.report()).rejects.toThrow(/^403/);
  await expect(agent.get("/v1/failures")).rejects.toThrow(/^403/);
  await agent.report();
  expect(await agent.active()).toHaveLength(1);
});

it("keeps projects apart, and lists all of them unless one is named", async () => {
  const server = await start();
  await server.deploy();
  await server.ok("POST", "/v1/fixes?project=staging", { ...RETRY, config: { maxAttempts: 2 } });
  expect(await server.active("?project=staging")).toEqual([]);
  expect((await server.get("/v1/fixes")).fixes).toHaveLength(2);
  expect((await server.get("/v1/fixes?project=staging")).fixes).toMatchObject([
    { status: "proposed" },
  ]);
});

it("answers a poll with 304 until the set changes", async () => {
  const server = await start();
  const poll = (etag = "") =>
    fetch(`${server.url}/v1/fixes/active`, { headers: { "if-none-match": etag } });
  const etag = (await poll()).headers.get("etag");
  expect((await poll(etag)).status).toBe(304);
  await server.deploy();
  expect((await poll(etag)).status).toBe(200);
});

it("refuses bad requests with the cause, and changes nothing", async () => {
  const server = await start();
  await server.ok("POST", "/v1/fixes", RETRY);
  await server.deploy({ ...RETRY, id: "gone" });
  await server.ok("DELETE", "/v1/deployments/gone");
  const before = await server.get("/v1/fixes");
  const long = { id: "long", type: "fallback", config: { response: "x".repeat(140_000) } };
  const policy = { stageSessions: 1 };
  for (const [request, body, refusal] of [
    ["POST /v1/fixes", undefined, /^400 A fix is not valid/],
    ["POST /v1/fixes", { ...RETRY, config: { tries: 2 } }, /^400 .*tries/],
    ["POST /v1/fixes", { ...RETRY, config: { maxAttempts: 2 } }, /^409 Another fix has the id/],
    ["POST /v1/fixes", { ...RETRY, id: "active" }, /^400 "active" names a route/],
    ["POST /v1/fixes", long, /^413 .*128 KiB/],
    ["POST /v1/deployments", undefined, /^400 An approval takes an object/],
    ["POST /v1/deployments", { fixId: "nope" }, /^404 There is no fix "nope"/],
    ["POST /v1/deployments", { fixId: "again", policy }, /^400 .*stageSessions must be/],
    ["POST /v1/deployments", { fixId: "gone" }, /^409 .*rolled back.*new id/],
    ["DELETE /v1/deployments/again", undefined, /^409 .*is proposed/],
    ["GET /v1/deployments/again", undefined, /^404 .*has not been approved/],
    ["POST /v1/fixes/reports", { version: 2 }, /^400 The report is not valid/],
  ]) {
    await expect(server.ok(...request.split(" "), body)).rejects.toThrow(refusal);
  }
  expect(await server.get("/v1/fixes")).toEqual(before);
});

it("refuses a bad policy when it starts", async () => {
  await expect(start({ fixes: { policy: { holdMs: -1 } } })).rejects.toThrow(/holdMs must be/);
});
