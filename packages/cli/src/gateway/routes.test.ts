import { AgentError, defineAgent, message, reply } from "@shalejs/core";
import { bearerAuth } from "@shalejs/remote";
import { beforeAll, expect, test } from "vitest";
import { gatewayFrom } from "../fixtures/gateway-file.ts";
import { served } from "../fixtures/peers.ts";

let calls;
let remote;
beforeAll(async () => {
  const agents = [
    defineAgent("echo", (input) => reply(input.content)),
    defineAgent("failing", (input) => {
      calls++;
      throw new AgentError(input.content, "As asked.");
    }),
  ];
  [remote] = (await served(agents)).urls;
});

function route(config) {
  const [agent] = gatewayFrom({ agents: { echo: { remote, ...config } } }).agents;
  return (content, call) =>
    agent.process(message(content), call).then(
      (output) => output.content,
      (error) => `${error.code}: ${error.message}`,
    );
}

test("retryIf is a list of codes", async () => {
  const ask = route({ name: "failing", use: [{ retry: { retryIf: ["conflict"] } }] });
  for (const [code, attempts] of Object.entries({ conflict: 3, unavailable: 1 })) {
    calls = 0;
    await ask(code);
    expect(calls).toBe(attempts);
  }
});

test("fallbacks are tried in order, for the listed codes", async () => {
  const fallback = { to: [{ remote, name: "failing" }, remote], fallbackIf: ["overloaded"] };
  const ask = route({ name: "failing", use: [{ fallback }] });
  calls = 0;
  expect([await ask("overloaded"), calls]).toEqual(["overloaded", 2]);
  expect(await ask("forbidden")).toBe("forbidden: As asked.");
});

test("a limit above a fallback is not escaped through it, and can be kept for each user", async () => {
  const rateLimit = { perMinute: 0.01, maxWaitMs: 0, key: "user" };
  const ask = route({ use: [{ rateLimit }, { fallback: { to: remote } }] });
  expect(await ask("hi", { userId: "ann" })).toBe("hi");
  expect(await ask("hi", { userId: "ann" })).toMatch(/^rate_limited/);
  expect(await ask("hi", { userId: "bob" })).toBe("hi");
});

test("a guard takes JSON Schemas", async () => {
  const guard = { input: { required: ["city"] }, output: { maxProperties: 1 } };
  const ask = route({ use: [{ guard }] });
  expect(await ask({ city: "Oslo" })).toEqual({ city: "Oslo" });
  expect(await ask({})).toMatch(/^invalid_input: .*content must have required property 'city'/);
  expect(await ask({ city: "Oslo", days: 2 })).toMatch(/^invalid_output/);
});

test("a user whom no one verified is not passed on under the gateway's token", async () => {
  const auth = bearerAuth({ g: { userId: "gateway", scopes: ["agent:execute", "user:delegate"] } });
  const whoami = defineAgent("echo", (_, call) => reply(call.userId));
  const { urls } = await served(whoami, { auth });
  for (const credentials of [{ token: "g" }, { headers: { Authorization: "Bearer g" } }]) {
    const ask = route({ remote: urls, ...credentials });
    expect(await ask("hi")).toBe("gateway");
    expect(await ask("hi", { userId: "ann" })).toMatch(/^forbidden: The gateway has no auth/);
  }
  expect(await route({ remote: urls })("hi")).toMatch(/^unavailable: .*refused the gateway/);
});
