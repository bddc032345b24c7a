import { expect, it } from "vitest";
import { outcomes, play, QUICK, RETRY, start } from "../fixtures/server.ts";

async function rollOut(server, policy) {
  await server.deploy(RETRY, policy);
  const ramp = [];
  for (let stage = 0; stage < 3; stage++) ramp.push(await play(server, 400, 0.4, 0.1));
  return ramp;
}

it("ramps a fix that helps up to everyone, and keeps each stage's figures", async () => {
  const server = await start();
  expect(await rollOut(server)).toEqual([25, 50, 100]);
  const { status, deployment, history } = await server.get("/v1/deployments/again");
  expect(status).toBe("holding");
  expect(deployment.stages.map(({ plan }) => plan.percentage)).toEqual([5, 25, 50, 100]);
  expect(deployment.stages[2].figures.settled.errorRatio.high).toBeLessThan(1);
  expect(history.at(-1)).toMatchObject({ action: "advanced", by: { kind: "dashboard" } });
  expect(history.at(-1).detail).toMatch(
    /^On to 100%: [\d.]+% errors with the fix and [\d.]+% with/,
  );
});

it("goes on watching at 100%, and rolls back against the last control figures", async () => {
  const server = await start();
  await rollOut(server);
  expect(await play(server, 400, 0, 0.4)).toBe(100);
  expect(await play(server, 100, 0, 0.9)).toBeUndefined();
  const { deployment, history } = await server.get("/v1/deployments/again");
  expect(deployment.stages).toHaveLength(4);
  expect(history.at(-1).detail).toMatch(/90% errors with the fix and [\d.]+% in the last control/);
});

it("lets a fix graduate with no traffic, and then only a person rolls it back", async () => {
  const server = await start();
  await rollOut(server, { holdMs: 0 });
  await server.get("/v1/fixes");
  expect(await play(server, 400, 0, 1)).toBe(100);
  expect((await server.get("/v1/fixes/again")).status).toBe("graduated");
  await server.ok("DELETE", "/v1/deployments/again");
  expect(await server.active()).toEqual([]);
});

it("rolls back a fix that fails more, before any session's window has closed", async () => {
  const server = await start();
  await server.deploy(RETRY, { sessionWindowMs: 3_600_000 });
  expect(await play(server, 100, 0.1, 0.3, "a")).toBe(5);
  expect(await play(server, 3000, 0.1, 0.3, "b")).toBeUndefined();
  expect(await server.get("/v1/deployments/again")).toMatchObject({
    status: "rolled_back",
    deployment: { trafficPercentage: 0, rollback: { reason: "errors", view: "early" } },
  });
});

it("rolls back a fix that is too slow, and withdraws one that does nothing", async () => {
  const server = await start();
  await server.deploy();
  const rows = outcomes((await server.active())[0], 2000, { control: 0.1, treatment: 0 });
  const slow = rows.map((row) => (row.arm === "control" ? row : { ...row, maxLatencyMs: 256 }));
  await server.report({ outcomes: slow });
  await server.deploy({ ...RETRY, id: "idle" }, { maxStageSessions: 400 });
  while (await play(server, 400, 0.5, 0.5));

  const { deployments } = await server.get("/v1/deployments");
  const why = Object.fromEntries(deployments.map(({ id, history }) => [id, history.at(-1).detail]));
  expect(why.again).toMatch(/^It is too slow: p99 is 256 ms with the fix and 103 ms without/);
  expect(why.idle).toMatch(/^It was not shown to be better: .* at 50%/);
});

async function playGuard(server, refused) {
  const rows = outcomes((await server.active())[0], 400, { control: 0, treatment: refused });
  await server.report({ outcomes: rows.map((row) => ({ ...row, refusals: row.errors })) });
}

const GUARD = { id: "short", type: "guard", config: { input: { maxLength: 9 } } };

it("rolls out a guard that refuses a few calls, and no outage then takes it away", async () => {
  const server = await start({ fixes: { policy: { ...QUICK, holdMs: 60_000 } } });
  await server.deploy(GUARD);
  for (let stage = 0; stage < 3; stage++) await playGuard(server, 0.1);
  expect(await play(server, 400, 0, 1)).toBe(100);
  expect((await server.get("/v1/fixes/short")).status).toBe("graduated");
});

it("rolls back a guard that refuses too much, unless its approval allows that", async () => {
  const server = await start();
  await server.deploy(GUARD);
  await playGuard(server, 1);
  const { deployment, history } = await server.get("/v1/deployments/short");
  expect(deployment.rollback).toEqual({ reason: "refusals", view: "early" });
  expect(history.at(-1).detail).toMatch(/^It refuses 100% of calls, and the limit is 25%/);

  await server.deploy({ ...GUARD, id: "closed" }, { maxRefusalRate: 1 });
  for (let stage = 0; stage < 3; stage++) await playGuard(server, 1);
  expect(await server.active()).toMatchObject([{ id: "closed", trafficPercentage: 100 }]);
});

it("does not count another project, or a runtime that is a stage behind", async () => {
  const server = await start();
  await server.deploy();
  const [atFive] = await server.active();
  const harmful = outcomes(atFive, 1000, { control: 0, treatment: 1 });
  await server.report({ outcomes: harmful }, "?project=staging");
  expect(await play(server, 400, 0.2, 0)).toBe(25);
  await server.report({ outcomes: harmful });
  expect(await server.active()).toMatchObject([{ trafficPercentage: 25 }]);
});
