import { once } from "node:events";
import { connect, constants } from "node:http2";
import { fallback, parallel, sequential } from "@shalejs/compose";
import { message, stream, wrap } from "@shalejs/core";
import { retry, timeout } from "@shalejs/middleware";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it } from "vitest";
import { proxied } from "./fixtures/proxy.ts";
import { client, echo, failureOf, served, TRANSPORTS } from "./fixtures/served.ts";

describe.each(TRANSPORTS)("$name", (transport) => {
  it.each([
    ["aborts", "cancelled", ({ controller }) => controller.abort()],
    ["closes its remote agent", "cancelled", ({ front }) => front.close()],
    ["loses its connection", "unavailable", ({ proxy }) => proxy.reset()],
  ])("stops work two hops away, and starts no more, when the caller %s", async (_, code, leave) => {
    const [slow, spare, nextStep] = ["slow", "spare", "next"].map((name) =>
      scriptedAgent({ name }),
    );
    const inner = await served(transport, wrap(slow, retry({ initialDelayMs: 0 })));
    const pipeline = sequential([fallback([wrap(inner.client(), retry()), spare]), nextStep]);
    const outer = await served(transport, pipeline);
    const proxy = await proxied(outer.url);
    const front = client(transport, proxy.url);
    const controller = new AbortController();

    const failure = failureOf(front.process(message("hi"), { signal: controller.signal }));
    const work = await slow.next();
    const { signal } = work.call;
    await leave({ controller, front, proxy });
    await work.cancelled();
    work.fail(new Error("A late failure, which would be worth a retry."));

    expect((await failure).code).toBe(code);
    expect(signal.aborted).toBe(true);
    // Draining ends only when every call on the server has.
    await outer.server.close();
    await inner.server.close();
    expect([slow, spare, nextStep].map(({ calls }) => calls.length)).toEqual([1, 0, 0]);
    expect([...inner.logged, ...outer.logged]).toEqual([]);
  });

  it("cancels only the call that timed out, and keeps the connection for the others", async () => {
    const leaf = scriptedAgent();
    const far = (await served(transport, leaf)).client();
    const patient = far.process(message("patient"));
    const answered = await leaf.next();
    const hasty = failureOf(wrap(far, timeout({ ms: 300 })).process(message("hasty")));

    expect((await hasty).code).toBe("timeout");
    await Promise.all(leaf.calls.slice(1).map((call) => call.cancelled()));
    expect(answered.call.cancelled).toBe(false);
    answered.reply("worth the wait");
    expect((await patient).content).toBe("worth the wait");
  });

  it("gives one error when parallel remote branches are aborted and fail late", async () => {
    const leaf = scriptedAgent();
    const far = (await served(transport, leaf)).client();
    const controller = new AbortController();
    const all = parallel([far, far, far]).process(message("hi"), { signal: controller.signal });
    const branches = [await leaf.next(), await leaf.next(), await leaf.next()];

    controller.abort();
    expect((await failureOf(all)).code).toBe("cancelled");
    await Promise.all(branches.map((branch) => branch.cancelled()));
    for (const branch of branches) branch.fail(new Error("late"));
  });

  it("stops a stream whose reader leaves without asking for the reply", async () => {
    const leaf = scriptedAgent();
    const far = (await served(transport, [leaf, echo])).client({ name: "scripted" });
    const work = leaf.next().then((call) => call.emit("a").then(() => call));
    for await (const _ of stream(far, message("hi"))) break;

    expect((await (await work).cancelled()).code).toBe("cancelled");
    await expect((await work).emit("b")).rejects.toMatchObject({ code: "cancelled" });
  });
});

it("logs nothing for an HTTP/2 request that is cancelled before its body is read", async () => {
  let arrived: () => void;
  let admit: () => void;
  const asked = new Promise<void>((resolve) => {
    arrived = resolve;
  });
  const admitted = new Promise<void>((resolve) => {
    admit = resolve;
  });
  const auth = async () => {
    arrived();
    await admitted;
    return { userId: "u1", scopes: ["agent:execute"] };
  };
  const { url, logged, client } = await served({ scheme: "h2c" }, echo, { auth });
  const session = connect(url.replace("h2c", "http"));
  const request = session.request({ ":method": "POST", ":path": "/process" });
  request.end('{"content": "hi"}');
  await asked;
  request.close(constants.NGHTTP2_CANCEL);
  await once(request, "close");
  // The server has seen the cancel by the time it answers a later request.
  await once(session.request({ ":path": "/live" }).resume(), "end");
  session.destroy();
  admit();

  expect((await client().process(message("next"))).content).toBe("next");
  expect(logged).toEqual([]);
});

it.each(TRANSPORTS.slice(1))(
  "keeps a long call through 2,400 cancels on its client ($name)",
  async (transport) => {
    const leaf = scriptedAgent();
    const far = (await served(transport, leaf)).client();
    const patient = far.process(message("patient"));
    const long = await leaf.next();
    for (let round = 0; round < 8; round++) {
      const controller = new AbortController();
      const { signal } = controller;
      const failures = Array.from({ length: 300 }, () =>
        failureOf(far.process(message("hi"), { signal })),
      );
      const running = await Promise.all(failures.map(() => leaf.next()));
      controller.abort();
      await Promise.all([...failures, ...running.map((call) => call.cancelled())]);
      expect(long.call.cancelled).toBe(false);
    }
    long.reply("kept");
    expect((await patient).content).toBe("kept");
  },
);
