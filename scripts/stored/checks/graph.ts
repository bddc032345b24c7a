import { message } from "@shalejs/core";
import { openStore } from "@shalejs/store";
import { expect, it, onTestFinished, vi } from "vitest";
import type { Copy } from "../samples.ts";
import { AS_AGENT, ORDER, orders, savings } from "../writers/graph.ts";

const U1 = { userId: "u1" };
const ended = (address: string, ...receipts: string[]) => ({
  status: "done",
  state: {
    ...ORDER,
    address,
    notes: ["picked rope", "picked oar", ...receipts],
    paid: new Date(5),
  },
});

export function checkGraph(copy: Copy): void {
  async function open() {
    const store = await openStore(await copy());
    onTestFinished(() => store.close());
    const effect = vi.fn((name: string, _key: string) => `new ${name}`);
    return { store, effect, built: orders(store, effect) };
  }

  it("lists its runs, and takes the id of a deleted one again", async () => {
    const { built } = await open();

    expect(await built.runs.list(U1)).toMatchObject([
      { runId: "crashed", status: "running" },
      { runId: "done", status: "done" },
      { runId: "failed", status: "failed" },
      { runId: "paused", status: "paused" },
    ]);
    expect((await built.run(ORDER, { ...U1, runId: "deleted" })).status).toBe("paused");
  });

  it("reads a finished run, and forks it from an early step", async () => {
    const { built } = await open();

    const run = await built.runs.read("done", U1);
    expect(run).toMatchObject(ended("Pier 4", "old charge", "old mail"));
    expect(run.path).toEqual(["open", "pick", "pick", "ship", "pay"]);
    expect(run.outputs.pick).toEqual([{ notes: ["picked rope"] }, { notes: ["picked oar"] }]);
    expect(run.metadata.open).toEqual({ clerk: "c1" });
    expect(await built.fork("done", { ...U1, step: 4 })).toMatchObject(
      ended("Pier 4", "new charge", "new mail"),
    );
  });

  it("answers a run that paused in a subgraph, with a join waiting", async () => {
    const { built } = await open();

    const { pauses } = await built.runs.read("paused", U1);
    expect(pauses).toMatchObject([{ payload: "Where to?" }]);
    expect(
      await built.resume("paused", { ...U1, answer: "Pier 9", pause: pauses[0]?.id }),
    ).toMatchObject(ended("Pier 9", "new charge", "new mail"));
  });

  it("resumes a failed run without its recorded effect", async () => {
    const { built } = await open();

    expect(await built.runs.read("failed", U1)).toMatchObject({ error: { code: "failed" } });
    expect(await built.resume("failed", U1)).toMatchObject(
      ended("Pier 4", "old charge", "new mail"),
    );
  });

  it("resumes a crashed run, and repeats only the unrecorded effect, with its key", async () => {
    const { store, built, effect } = await open();

    expect(await built.resume("crashed", U1)).toMatchObject(
      ended("Pier 4", "old charge", "new mail"),
    );
    expect(effect.mock.calls).toEqual([["mail", (await store.get("kept", "key of mail"))?.value]]);
  });

  it("takes a repeated call for the run that the first one began", async () => {
    const { built } = await open();
    const [{ runId } = {}] = await built.runs.list({ userId: AS_AGENT.userId });

    const { metadata } = await built.process(message(ORDER), AS_AGENT);
    expect(metadata).toMatchObject({ runId, status: "paused" });
  });

  it("resumes an encrypted cycle from its snapshot", async () => {
    const built = savings((await open()).store);

    await expect(built.runs.read("encrypted", { step: 0 })).rejects.toMatchObject({
      code: "not_found",
    });
    expect(await built.resume("encrypted", { answer: 10 })).toMatchObject({
      status: "done",
      state: { iban: "NO93 8601", rounds: 13 },
      path: ["save", "save", "save", "save"],
    });
  });
}
