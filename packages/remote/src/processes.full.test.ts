import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createTcpServer } from "node:net";
import { buffer } from "node:stream/consumers";
import { message } from "@shalejs/core";
import protobuf from "protobufjs";
import { expect, it, onTestFinished } from "vitest";
import { started } from "./fixtures/process.ts";
import { client, echo, SECURE_TRANSPORTS, served, TRANSPORTS } from "./fixtures/served.ts";

/** As much of OTLP as these tests read. */
const Export = protobuf
  .parse(`syntax = "proto3";
    message Export { repeated ResourceSpans resources = 1; }
    message ResourceSpans { Resource resource = 1; repeated ScopeSpans scopes = 2; }
    message Resource { repeated Attribute attributes = 1; }
    message Attribute { string key = 1; Value value = 2; }
    message Value { string text = 1; }
    message ScopeSpans { repeated Span spans = 2; }
    message Span { bytes traceId = 1; bytes id = 2; bytes parentId = 4; string name = 5; }`)
  .root.lookupType("Export");

async function collector() {
  const spans = {};
  const server = createServer(async (request, response) => {
    const { resources } = Export.toObject(Export.decode(await buffer(request)), { bytes: String });
    for (const { resource, scopes } of resources) {
      const service = resource.attributes.find(({ key }) => key === "service.name").value.text;
      spans[service] = [...(spans[service] ?? []), ...scopes.flatMap((scope) => scope.spans)];
    }
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { spans, otlpEndpoint: `http://127.0.0.1:${server.address().port}` };
}

it("exports one trace from four processes, with each span under its caller's", async () => {
  const { spans, otlpEndpoint } = await collector();
  const hops = [];
  let next;
  for (const [name, scheme] of Object.entries({
    fourth: "ws",
    third: "grpc",
    second: "http",
    first: "http",
  })) {
    const hop = started("traced-hop", {
      name,
      listen: `${scheme}://127.0.0.1:0`,
      next,
      otlpEndpoint,
    });
    hops.push(hop);
    next = await hop.said;
  }
  expect((await client({}, next).process(message("hi"))).content).toBe("end");
  for (const { child } of hops) child.send("stop");
  for (const { ended } of hops) expect(await ended).toEqual({ code: 0, output: "" });

  const { traceId, id } = spans.first[0];
  const under = (parent, name) => [
    {
      traceId,
      id: expect.any(String),
      parentId: spans[parent][0].id,
      name: `agent.${name}.process`,
    },
  ];
  expect(spans).toEqual({
    first: [{ traceId, id, name: "agent.first.process" }],
    second: under("first", "second"),
    third: under("second", "third"),
    fourth: under("third", "fourth"),
  });
}, 60_000);

it("lets a script end that has closed nothing, whether its calls worked or not", async () => {
  const ways = [...TRANSPORTS, ...SECURE_TRANSPORTS];
  const sockets = [];
  const mute = createTcpServer((socket) => sockets.push(socket.on("error", () => {})));
  await once(mute.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => mute.close() && sockets.map((socket) => socket.destroy()));

  const working = await Promise.all(
    ways.map(async (way) => ({ url: (await served(way, echo)).url, options: way.client })),
  );
  const silent = ways.slice(1).map(({ scheme, client }) => ({
    url: `${scheme}://127.0.0.1:${mute.address().port}`,
    options: { ...client, connectTimeoutMs: 100, keepAliveMs: 100 },
  }));
  const { code, output } = await started("forgetful", { targets: [...working, ...silent] }).ended;

  const outcomes = [...working.map(() => "hi"), ...silent.map(() => "unavailable")];
  expect({ code, output }).toEqual({
    code: 0,
    output: `${JSON.stringify({ outcomes, added: [] })}\n`,
  });
});
