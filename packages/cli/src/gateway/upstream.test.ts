import { once } from "node:events";
import { connect, createServer } from "node:net";
import { defineAgent, message, reply, stream } from "@shalejs/core";
import { deferred } from "@shalejs/wire";
import { expect, onTestFinished, test } from "vitest";
import { served } from "../fixtures/peers.ts";
import { Upstream } from "./upstream.ts";

test("once closed, it finishes its calls, serves a late one, and leaves no connection", async () => {
  const release = deferred();
  const held = defineAgent("held", async (_, call) => {
    await call.emit("started");
    await release.promise;
    return reply("finished");
  });
  const { urls } = await served(held, { listen: "ws://127.0.0.1:0" });
  const hangUps = [];
  const relay = createServer((socket) => {
    hangUps.push(new Promise((resolve) => socket.on("close", resolve)));
    const onward = connect(Number(new URL(urls[0]).port), "127.0.0.1");
    socket
      .on("error", () => {})
      .pipe(onward.on("error", () => {}))
      .pipe(socket);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => relay.close());
  const agent = new Upstream([`ws://127.0.0.1:${relay.address().port}`], {}).named("held");

  const inFlight = stream(agent, message("hi"));
  await inFlight[Symbol.asyncIterator]().next();
  await agent.close();
  release.resolve();
  expect((await inFlight.reply()).content).toBe("finished");
  await hangUps[0];

  expect((await agent.process(message("hi"))).content).toBe("finished");
  expect(await Promise.all(hangUps)).toHaveLength(2);
});
