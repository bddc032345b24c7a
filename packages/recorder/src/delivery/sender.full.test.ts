import { describe, expect, it, vi } from "vitest";
import { Refused } from "../fixtures/ledger.ts";
import { KINDS, recordingTo } from "../fixtures/stand-in.ts";

describe.each(KINDS)("on %s", (_, kind) => {
  it("a refused span is dropped alone", async () => {
    const { server, recorder, instance, errors } = await recordingTo(kind);
    server.beforeAction = (_, { details }) => {
      if (details?.schema_name === "bad") throw new Refused(422, "validation_errors", "Not so.");
    };
    for (const name of ["first", "bad", "last"]) await instance.span(name, () => {});

    expect(await recorder.close()).toMatchObject({ delivered: 4, dropped: 1, pending: 0 });
    expect(server.spans.map((span) => span.schema_name).sort()).toEqual(["first", "last"]);
    expect(errors).toMatchObject([
      { code: "invalid_input", message: expect.stringMatching(/Not so/) },
    ]);
  });
});

it("sends a dashboard a whole run in one request, under the recorder's ids", async () => {
  const { server, recorder, instance } = await recordingTo({ shale: true, bulk: true });
  const id = await instance.span("outer", () => instance.span("inner", (span) => span.id));
  instance.finish();
  await recorder.close();
  expect(server.requests.map(({ path }) => path)).toEqual(["/ping", "/bulk"]);
  expect(server.span("inner")).toMatchObject({ id, agent_instance_id: instance.id });
});

it("has three requests under way at most, and stops asking for a route that is not there", async () => {
  const { server, recorder, instance } = await recordingTo({});
  const held: (() => void)[] = [];
  server.before = ({ path }) =>
    path === "/agent_spans" && new Promise<void>((resolve) => held.push(resolve));
  for (let n = 0; n < 8; n++) await instance.span("step", () => {});
  const closed = recorder.close();
  await vi.waitFor(() => expect(held).toHaveLength(3), 10_000);
  held[0]?.();
  await vi.waitFor(() => expect(server.spans).toHaveLength(1), 10_000);
  await vi.waitFor(() => expect(held).toHaveLength(4), 10_000);
  server.before = undefined;
  for (const release of held) release();

  expect(await closed).toMatchObject({ delivered: 10 });
  expect(server.requests.filter(({ path }) => path === "/bulk")).toHaveLength(1);
});

it("makes bulk requests smaller until they fit", async () => {
  const { server, recorder, instance } = await recordingTo();
  server.before = ({ body, response }) => body.items?.length > 10 && response.writeHead(413).end();
  for (let n = 0; n < 60; n++) await instance.span("step", () => {});
  expect(await recorder.close()).toMatchObject({ delivered: 62, dropped: 0, pending: 0 });
  expect(server.requests.length).toBeLessThan(30);
});

it("doubles nothing where a repeat is refused, and counts what a lost id costs", async () => {
  const { server, recorder, instance } = await recordingTo({ replays: false });
  server.before = ({ path, apply, response }) => {
    if (path !== "/agent_spans" || server.spans.length > 0) return;
    apply();
    response.destroy();
  };
  await instance.span("parent", async (span) => {
    span.start();
    await recorder.flush();
    await instance.span("child", () => {});
  });
  expect(await recorder.close()).toMatchObject({ delivered: 4, dropped: 1, pending: 0 });
  expect(server.spans.map(({ status }) => status)).toEqual(["active", "complete"]);
});
