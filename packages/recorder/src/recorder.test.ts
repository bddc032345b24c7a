import { describe, expect, it, onTestFinished, vi } from "vitest";
import { KINDS, RUN, recorderFor, recordingTo, standIn } from "./fixtures/stand-in.ts";
import { createRecorder } from "./index.ts";

describe("an instance", () => {
  it.each(KINDS)(
    "is registered under its own id, started and finished once on %s",
    async (_, kind) => {
      const server = await standIn(kind);
      const { recorder } = recorderFor(server, { url: `${server.url}/api/v1/` });
      const own = {
        id: "ticket/42?é",
        name: "Support",
        environmentId: "e1",
        purpose: "eval",
      } as const;
      const instance = await recorder.createInstance({ ...RUN, ...own });
      await recorder.flush();
      expect(server.instances[0]?.status).toBe("pending");
      instance.start();
      instance.start();
      await recorder.flush();
      expect(server.instances[0]?.status).toBe("active");
      instance.finish("failed");
      await instance[Symbol.asyncDispose]();

      expect(await recorder.close()).toMatchObject({ delivered: 3, dropped: 0, pending: 0 });
      expect(server.instances).toMatchObject([
        {
          id: instance.id,
          agent_id: "support",
          agent_version: { external_identifier: "1.4.0", name: "Support" },
          environment_id: "e1",
          purpose: "eval",
          status: "failed",
        },
      ]);
    },
  );

  it("is taken up again by another recorder under the same id", async () => {
    const server = await standIn();
    for (const name of ["first", "second"]) {
      const { recorder } = recorderFor(server);
      await (await recorder.createInstance({ ...RUN, id: "run-1" })).span(name, () => {});
      expect((await recorder.close()).dropped).toBe(0);
    }
    expect(server.spans.map((span) => span.agent_instance_id)).toEqual(["run-1", "run-1"]);
  });
});

describe("misuse", () => {
  it.each([
    [{ url: "localhost:7400" }, /url must be an http or https URL/],
    [{ url: "http://me:hunter2@127.0.0.1" }, /url may have no password/],
    [{ token: "hunter2\n" }, /token must be printable ASCII/],
    [{ workers: 0 }, /workers must be a whole number/],
    [{ queue: {} }, /queue must be a Queue/],
    [{ retry: { retries: 3 } }, /retry has no option "retries"/],
  ])("of the options fails at once and shows no secret: %j", async (options, problem) => {
    const { url } = await standIn();
    const create = () => createRecorder({ url, ...options } as never);
    expect(create).toThrow(problem);
    expect(create).not.toThrow(/hunter2/);
  });

  it("of an instance gets a coded error, and never stops the work in a span", async () => {
    const { server, recorder, instance, errors } = await recordingTo();
    const invalid = { code: "invalid_input" };
    await expect(recorder.createInstance({} as never)).rejects.toMatchObject(invalid);
    await expect(recorder.createInstance({ ...RUN, id: ".." })).rejects.toMatchObject(invalid);
    await expect(instance.span("x", undefined as never)).rejects.toMatchObject(invalid);
    expect(await instance.span("", () => 1, { param: {} } as never)).toBe(1);
    instance.finish("done" as never);
    await recorder.close();

    await expect(recorder.createInstance(RUN)).rejects.toMatchObject({ code: "conflict" });
    expect(await instance.span("late", () => 2)).toBe(2);
    expect(errors).toMatchObject([invalid, invalid, invalid, { code: "conflict" }]);
    expect(recorder.counts()).toMatchObject({ delivered: 3, dropped: 1, pending: 0 });
    expect(server.spans).toMatchObject([{ schema_name: "unnamed" }]);
  });

  it("is one harmless line on the console by default", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { instance } = await recordingTo({}, { onError: undefined });
    instance.finishSpan("\x1b[2J");
    instance.finishSpan("again");
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/\(not_found\).*"\\u001b\[2J"/)]]);
  });
});
