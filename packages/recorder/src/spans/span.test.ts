import { setImmediate as turn } from "node:timers/promises";
import { currentCall, defineAgent, message, reply, toCall, withCall } from "@shalejs/core";
import { describe, expect, it } from "vitest";
import { RUN, recordingTo } from "../fixtures/stand-in.ts";

describe("a span", () => {
  it("starts and ends once, with a copy of its parameters and a merged result", async () => {
    const { server, recorder, instance } = await recordingTo();
    const value = await instance.span("llm", async (span) => {
      const params = { turns: ["hi"] };
      expect(span.status).toBe("pending");
      span.start(params);
      params.turns.push("later");
      span.start({ second: true });
      await recorder.flush();
      expect(server.span("llm")?.status).toBe("active");
      span.setResult({ a: 1, b: 1 });
      span.setResult({ b: 2 });
      span.complete({ c: 3 });
      span.fail({ d: 4 });
      span.setResult({ e: 5 });
      return span.status;
    });

    expect(value).toBe("complete");
    expect(await recorder.close()).toMatchObject({ delivered: 4, dropped: 0, pending: 0 });
    const { status, payload, result_payload } = server.span("llm") ?? {};
    expect([status, payload, result_payload]).toEqual([
      "complete",
      { turns: ["hi"] },
      { a: 1, b: 2, c: 3 },
    ]);
  });

  it("is started and ended by its scope, and can be cancelled before it starts", async () => {
    const { server, recorder, instance } = await recordingTo();
    const error = new Error("key sk-123 is wrong");
    const fails = () => {
      throw error;
    };
    await instance.span("left", (span) => span.setResult({ kept: true }));
    await expect(instance.span("threw", fails)).rejects.toBe(error);
    await expect(instance.span("rejected", async () => fails())).rejects.toBe(error);
    await instance.span("cancelled", (span) => span.cancel());
    await instance.span("told", (span) => span.fail(error));
    await recorder.close();

    expect(server.spans.map((span) => [span.status, span.result_payload])).toEqual([
      ["complete", { kept: true }],
      ["failed", { error: { code: "failed" } }],
      ["failed", { error: { code: "failed" } }],
      ["cancelled", {}],
      ["failed", { error: { code: "failed", message: error.message } }],
    ]);
  });

  it("has the text of what was thrown only on request", async () => {
    const { server, recorder, instance } = await recordingTo({}, { captureErrorText: true });
    await expect(instance.span("threw", () => Promise.reject("no"))).rejects.toBe("no");
    await recorder.close();
    expect(server.span("threw")?.result_payload.error.message).toBe("no");
  });

  it("is opened, looked up and finished by its id", async () => {
    const { server, recorder, instance, errors } = await recordingTo();
    const { id } = instance.openSpan("job", { params: { n: 1 } });
    instance.getSpan(id)?.setResult({ a: 1 });
    expect(instance.finishSpan(id, { status: "done" as never })).toBe(false);
    expect(instance.finishSpan(id, { status: "failed", result: { b: 2 } })).toBe(true);
    expect([instance.getSpan(id), instance.finishSpan(id)]).toEqual([undefined, false]);
    await recorder.close();

    expect(server.spans).toMatchObject([{ status: "failed", result_payload: { a: 1, b: 2 } }]);
    expect(errors.map(({ code }) => code)).toEqual(["invalid_input", "not_found"]);
  });

  it("records whatever it is given without throwing, within a bound", async () => {
    const { server, recorder, instance } = await recordingTo(
      {},
      { maxPayloadChars: 200, workers: 1 },
    );
    const shared = new Map([["n", 1n]]);
    const ring = {
      shared,
      again: shared,
      bytes: Buffer.from("hi"),
      error: new Error("e"),
      self: {},
    };
    ring.self = ring;
    const hostile = Object.defineProperty({}, "x", { enumerable: true, get: () => JSON.parse("") });
    const payloads = [ring, { set: new Set([1]) }, "text", null, hostile, { a: "🪨".repeat(200) }];
    for (const payload of payloads as object[]) {
      const span = instance.openSpan("odd", { params: payload });
      span.setResult(payload);
      span.complete();
    }
    await recorder.close();

    const pairs = [["n", "1"]];
    const error = { name: "Error", message: "e" };
    expect(server.spans.map(({ payload }) => payload)).toEqual([
      { shared: pairs, again: pairs, bytes: "aGk=", error, self: "(circular)" },
      { set: [1] },
      { value: "text" },
      { value: null },
      { not_recorded: "It could not be written as JSON." },
      {
        not_recorded: expect.stringContaining("maxPayloadChars"),
        start: `{"a":"${"🪨".repeat(47)}…`,
      },
    ]);
  });
});

describe("a span's parent", () => {
  it("is the span around the code, however tasks interleave", async () => {
    const { server, recorder, instance } = await recordingTo();
    const branch = (n: number) =>
      instance.span(`outer ${n}`, async () => {
        for (let wait = 0; wait < 5 - n; wait++) await turn();
        await instance.span(`inner ${n}`, () => turn());
      });
    await Promise.all([0, 1, 2, 3, 4].map(branch));
    await recorder.close();

    for (let n = 0; n < 5; n++) {
      const outer = server.span(`outer ${n}`);
      expect(outer).not.toHaveProperty("parent_span_id");
      expect(server.span(`inner ${n}`)?.parent_span_id).toBe(outer?.id);
    }
  });

  it("is found through agents and other instances, and leaves the call as it is", async () => {
    const { server, recorder, instance } = await recordingTo();
    const other = await recorder.createInstance(RUN);
    const agent = defineAgent("worker", () => instance.span("inner", () => reply("done")));
    const outside = toCall();
    await withCall({ sessionId: "s1" }, (call) =>
      instance.span("outer", () => {
        expect(currentCall()).toBe(call);
        return other.span("between", () => agent.process(message("hi"), outside));
      }),
    );
    await recorder.close();

    expect(server.span("inner")?.parent_span_id).toBe(server.span("outer")?.id);
    expect(server.span("between")).not.toHaveProperty("parent_span_id");
    expect(server.span("outer")?.payload).toEqual({});
  });

  it("can be given, as a span, as the id of one that has ended, or as none", async () => {
    const { server, recorder, instance, errors } = await recordingTo();
    const stranger = (await recorder.createInstance(RUN)).openSpan("stranger");
    const parent = instance.openSpan("parent");
    parent.complete();
    await recorder.flush();
    await instance.span("around", () => {
      instance.openSpan("by span", { parent });
      instance.openSpan("by id", { parent: parent.id });
      instance.openSpan("none", { parent: null });
      instance.openSpan("wrong", { parent: stranger });
    });
    await recorder.close();

    const id = server.span("parent")?.id;
    const parents = ["by span", "by id", "none", "wrong"].map((name) => server.span(name));
    expect(parents.map((span) => span?.parent_span_id)).toEqual([id, id, undefined, undefined]);
    expect([server.spans.length, errors]).toMatchObject([7, [{ code: "invalid_input" }]]);
  });

  it("is started by its child, and loses no parameters that come later", async () => {
    const { server, recorder, instance } = await recordingTo();
    for (const name of ["soon", "late"]) {
      await instance.span(name, async (span) => {
        await instance.span("child", () => {});
        if (name === "late") await recorder.flush();
        span.start({ n: 1 });
      });
    }
    expect((await recorder.close()).dropped).toBe(0);
    expect(server.span("soon")?.payload).toEqual({ n: 1 });
    expect(server.span("late")?.result_payload).toEqual({ late_params: { n: 1 } });
  });
});

describe("a payload", () => {
  it("is recorded as it was when setResult got it", async () => {
    const { server, recorder, instance } = await recordingTo();
    const hits = ["first"];
    await instance.span("search", (span) => {
      span.setResult({ hits });
      hits.push("later");
    });
    await recorder.close();
    expect(server.span("search")?.result_payload).toEqual({ hits: ["first"] });
  });

  it("shows neither what a class hides from JSON nor the request that an error carries", async () => {
    const { server, recorder, instance } = await recordingTo();
    class Account {
      password = "hunter2";
      toJSON = () => ({ user: "u1" });
    }
    const error = Object.assign(new Error("refused"), {
      code: "E401",
      toJSON: () => ({ headers: { authorization: "hunter2" } }),
    });
    await instance.span("sign in", (span) => {
      span.setResult(new Account());
      span.fail({ error });
    });
    await recorder.close();
    expect(server.span("sign in")?.result_payload).toEqual({
      user: "u1",
      error: { name: "Error", message: "refused", code: "E401" },
    });
  });

  it("is cut short where it is a web of cycles, or too deep for a server", async () => {
    const { server, recorder, instance } = await recordingTo();
    let reads = 0;
    const web: object[] = Array.from({ length: 9 }, () => ({
      get peers() {
        reads++;
        return [...web];
      },
    }));
    const deep = Array.from({ length: 300 }).reduce((inner: object) => ({ inner }), {});
    instance.openSpan("web", { params: { web } });
    instance.openSpan("deep", { params: deep });
    await recorder.close();

    expect(reads).toBeLessThan(10_000);
    expect(JSON.stringify(server.span("web")?.payload)).toContain("(left out)");
    expect(JSON.stringify(server.span("deep")?.payload)).toMatch(/^({"inner":){100}"\(left out\)"/);
  });
});
