import assert from "node:assert/strict";
import { test } from "node:test";
import { AgentError, defineAgent, message, reply } from "@shalejs/core";
import { dependable, greeter } from "./agents.mts";

test("greets by name", async () => {
  assert.equal((await greeter.process(message("world"))).content, "Hello, world!");
});

test("refuses an empty name", async () => {
  await assert.rejects(greeter.process(message(" ")), { code: "invalid_input" });
});

test("tries again when a service is down for a moment", async () => {
  const flaky = defineAgent("flaky", (_input, call) => {
    if (call.attempt < 3) throw new AgentError("unavailable", "The service is down.");
    return reply(`attempt ${call.attempt}`);
  });
  assert.equal((await dependable(flaky).process(message("hi"))).content, "attempt 3");
});
