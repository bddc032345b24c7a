import { message, wrap } from "@shalejs/core";
import { graph } from "@shalejs/graph";
import { retry } from "@shalejs/middleware";
import { defineState } from "@shalejs/state";
import { memoryStore } from "@shalejs/store";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { proxied } from "./fixtures/proxy.ts";
import { client, failureOf, served, TRANSPORTS } from "./fixtures/served.ts";
import { bearerAuth } from "./index.ts";

const Note = defineState({ text: z.string().default("") });
const around = (name, node, options) => graph(name, Note).node("n", node, options).entry("n");

describe.each(TRANSPORTS)("$name", (transport) => {
  it.each(["aborts", "loses its connection"])(
    "stops a subgraph's agent, and starts no more, when the caller %s",
    async (how) => {
      const [slow, after] = [scriptedAgent(), scriptedAgent()];
      const inner = around("inner", slow, { use: [retry({ initialDelayMs: 0 })] })
        .node("after", after)
        .edge("n", "after")
        .onError("n", "after");
      const outer = around("outer", inner.build())
        .node("after", after)
        .edge("n", "after")
        .onError("n", "after")
        .build({ store: memoryStore() });
      const { server, url } = await served(transport, outer);
      const proxy = await proxied(url);
      const controller = new AbortController();
      const failure = failureOf(
        client(transport, proxy.url).process(message({}), { signal: controller.signal }),
      );
      const work = await slow.next();

      if (how === "aborts") controller.abort();
      else proxy.reset();
      await Promise.all([failure, work.cancelled()]);
      work.fail(new Error("A late failure, which would be worth a retry."));
      await server.close();
      expect([slow.calls.length, after.calls.length]).toEqual([1, 0]);
      expect(await outer.runs.list()).toMatchObject([{ status: "failed" }]);
    },
  );

  it("keeps the code, retryability and wait hint of what a subgraph's node throws", async () => {
    const http = (status, headers) => Object.assign(new Error("No."), { status, headers });
    const failures = [
      [
        http(429, { "retry-after": "2" }),
        { code: "rate_limited", retryable: true, retryAfterMs: 2000 },
      ],
      [http(400), { code: "invalid_input", retryable: false }],
      [
        new TypeError("fetch failed", { cause: { code: "ECONNRESET" } }),
        { code: "unavailable", retryable: true },
      ],
      [new TypeError("x is not a function"), { code: "failed", retryable: false }],
    ];
    const leaf = scriptedAgent({ script: failures.map(([thrown]) => thrown) });
    const far = (
      await served(transport, around("outer", around("inner", leaf).build()).build())
    ).client();
    for (const [, expected] of failures)
      expect(await failureOf(far.process(message({})))).toMatchObject(expected);
  });

  it("pauses a graph whose remote node pauses, and keeps that run from other users", async () => {
    const scopes = ["agent:execute"];
    const auth = bearerAuth({ one: { userId: "u1", scopes }, two: { userId: "u2", scopes } });
    const asks = async ({ text }, { pause }) => ({ text: `${text} ${await pause("Sure?")}` });
    const inner = around("inner", asks).build({
      store: memoryStore(),
      input: "text",
      output: "text",
    });
    const { client } = await served(transport, wrap(inner, retry()), { auth });
    const outer = around("outer", client({ token: "one" }), {
      input: "text",
      output: "text",
    }).build({ store: memoryStore() });
    const { runId, pauses } = await outer.run({ text: "Said" });
    expect(pauses).toMatchObject([{ payload: "Sure?" }]);

    const [far] = await inner.runs.list({ userId: "u1" });
    const intruding = message("", { metadata: { resume: { runId: far.runId, answer: "no" } } });
    expect(
      (await failureOf(client({ token: "two" }).process(intruding, { userId: "u1" }))).code,
    ).toBe("not_found");
    expect((await outer.resume(runId, { answer: "yes" })).state.text).toBe("Said yes");
  });
});
