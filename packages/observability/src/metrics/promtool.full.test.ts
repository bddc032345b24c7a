import { spawnSync } from "node:child_process";
import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { reportUsage } from "@shalejs/core/toolkit";
import { Registry } from "prom-client";
import { beforeAll, expect, it } from "vitest";
import { aptUnpacked } from "../../../../scripts/machine/apt.ts";
import { tryTwice } from "../fixtures/agents.ts";
import { initMetrics, metrics } from "../index.ts";

let promtool;
beforeAll(async () => {
  promtool = `${await aptUnpacked("prometheus")}/usr/bin/promtool`;
}, 600_000);

const check = (input) => spawnSync(promtool, ["check", "metrics"], { input, encoding: "utf8" });

it("serves every metric in a form that promtool accepts", async () => {
  const registry = new Registry();
  const agent = defineAgent('odd "name"\n\\', (input, call) => {
    if (call.attempt === 1) throw new Error("Again.");
    reportUsage(call, "a", { requests: 1, inputTokens: 3, outputTokens: 4, costUsd: 0.1 }, "small");
    return reply(input.content);
  });
  await wrap(agent, metrics({ registry }), tryTwice).process(message("hi"));
  const server = await initMetrics({ port: 0, registry });
  const page = await (await fetch(server.url)).text();
  await server.close();

  for (const { name } of registry.getMetricsAsArray())
    expect(page).toMatch(new RegExp(`^${name}\\w*\\{`, "m"));
  expect(check(page)).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(check(page.replaceAll("_seconds", "_ms")).status).not.toBe(0);
});
