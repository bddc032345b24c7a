import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { drive } from "../harness/drive.ts";
import { answer, request } from "./envelope.ts";
import { listen } from "./listen.ts";
import * as shale from "./peers/shale.ts";
import { echoes, serve, streams } from "./work.ts";

test.each([
  ["shale", "http"],
  ["shale", "grpc"],
  ["shale", "multiplex"],
  ["shale", "ws"],
  ["node-http", undefined],
  ["hono", undefined],
  ["trpc", undefined],
  ["trpc", "batch"],
  ["grpc-js", undefined],
  ["grpc-js", "multiplex"],
  ["ws", undefined],
  ["ws", "corked"],
])("%s (%s) answers calls and streams with what it was sent", async (peer, variant) => {
  const setup = { peer, variant };
  const url = await serve(setup);
  const calls = drive({ count: 16, inFlight: 8, timed: false }, await echoes(setup, url));
  await expect(calls).resolves.toBeDefined();
  const stream = await streams(setup, url);
  expect(stream.check(await stream.run())).toBe(true);
});

/** The text on the wire, with each id and time replaced by its form. */
const form = (envelope) =>
  JSON.stringify(envelope)
    .replaceAll(/[\da-f-]{36}/g, "ID")
    .replaceAll(/\d/g, "0");

test("the peers' request is the one that Shale sends", async () => {
  let received;
  const server = createServer(async (incoming, response) => {
    received = await json(incoming);
    response.setHeader("connection", "close").end(JSON.stringify(answer("response", received)));
  });
  onTestFinished(() => void server.close());
  await shale.connect(await listen(server)).echo("hi");
  expect(form(request("process", "hi"))).toBe(form(received));
});

test("the peers' answer is the one that Shale sends", async () => {
  const sent = request("process", "hi");
  const response = await fetch(`${await shale.serve("http")}/process`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(sent),
  });
  expect(form(answer("response", sent))).toBe(form(await response.json()));
});
