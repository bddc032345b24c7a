import { defineAgent, message, reply } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { connect } from "@shalejs/wire";
import { describe, expect, it, onTestFinished } from "vitest";
import { rawClient, requestBytes } from "./fixtures/raw-client.ts";
import { served, streamed, TRANSPORTS } from "./fixtures/served.ts";
import { endpointOf } from "./schemes.ts";

/** A client on a connection of its own, whose every request has the id 1. */
function clientWithOneId(transport, address) {
  const { url, family } = endpointOf(address);
  const createTransport = async (...given) => {
    const real = await family.transport(...given);
    const open = (request, ...rest) => real.open({ ...request, id: "1" }, ...rest);
    return { capacity: real.capacity, open, close: () => real.close() };
  };
  const agent = connect(url, createTransport, transport.client);
  onTestFinished(() => agent.close());
  return agent;
}

describe.each(TRANSPORTS)("$name", (transport) => {
  it("keeps 100 users apart who all use the request id 1", async () => {
    const leaf = scriptedAgent();
    const { url } = await served(transport, leaf);
    const users = Array.from({ length: 100 }, (_, index) => `user-${index}`);
    const streams = users.map((user) =>
      streamed(clientWithOneId(transport, url), user, { userId: user, sessionId: user }),
    );
    for (const _ of users) await leaf.next();

    for (const { input, call, emit, reply } of leaf.calls.toReversed()) {
      await emit(input.content);
      reply([call.userId, call.sessionId]);
    }
    for (const [index, user] of users.entries()) {
      const { chunks, reply } = streams[index];
      expect([(await reply).content, chunks]).toEqual([[user, user], [user]]);
    }
  });

  it("fails only the sender of a bad request, while another client streams", async () => {
    const leaf = scriptedAgent();
    const { url, client, logged } = await served(transport, leaf, { maxMessageBytes: 10_000 });
    const bystander = streamed(client());
    const producer = await leaf.next();
    const unreadable = /INVALID_MESSAGE/;
    const badRequests = [
      [Buffer.from("not JSON"), unreadable],
      [Buffer.from("[1, 2]"), unreadable],
      [Buffer.of(0xff, 0xfe, 0xfd), unreadable],
      [Buffer.alloc(0), unreadable],
      [requestBytes(transport, { shale: { timeout_ms: "soon" } }), unreadable],
      [requestBytes(transport, { shale: { content_types: 7 } }), unreadable],
      [Buffer.alloc(1_000_000, "x"), /^(413|RESOURCE_EXHAUSTED|closed 1009)/],
    ];
    const send = await rawClient(transport, url);
    for (const [index, [bytes, refusal]] of badRequests.entries()) {
      expect(await send(bytes)).toMatch(refusal);
      await producer.emit(index);
    }
    producer.reply("whole");

    expect((await bystander.reply).content).toBe("whole");
    expect(bystander.chunks).toEqual([...badRequests.keys()]);
    expect([leaf.calls.length, logged]).toEqual([1, []]);
  });

  it("fails only the call whose reply cannot be sent", async () => {
    const maker = defineAgent("maker", ({ content }) =>
      reply(content ? { make: () => 1 } : "fine"),
    );
    const far = (await served(transport, maker)).client();
    const [bad, good] = await Promise.allSettled(
      [true, false].map((it) => far.process(message(it))),
    );

    expect(bad.reason).toMatchObject({ code: "invalid_output", retryable: false });
    expect(bad.reason.message).toContain("content.make");
    expect(good.value.content).toBe("fine");
  });
});

// Elsewhere each request has a stream of its own, and its id routes nothing.
describe.each(TRANSPORTS.filter(({ name }) => /ws|multiplexed/.test(name)))(
  "$name",
  (transport) => {
    it("refuses an id that is in flight on the same link, and takes it again later", async () => {
      const leaf = scriptedAgent();
      const send = await rawClient(transport, (await served(transport, leaf)).url);
      const firstAnswer = send(requestBytes(transport));
      const original = await leaf.next();
      const secondAnswer = send(requestBytes(transport));
      expect(await firstAnswer).toContain("CONFLICT");

      original.reply("the original");
      expect(await secondAnswer).toContain("the original");
      leaf.next().then((call) => call.reply("anew"));
      expect(await send(requestBytes(transport))).toContain("anew");
    });

    it("refuses calls past its own limit for one link", async () => {
      const { url } = await served(transport, scriptedAgent(), { maxCallsPerConnection: 2 });
      const send = await rawClient(transport, url);
      const [firstAnswer] = ["1", "2", "3"].map((id) => send(requestBytes(transport, { id })));
      expect(await firstAnswer).toContain("OVERLOADED");
    });
  },
);
