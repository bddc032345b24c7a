import { expect, it } from "vitest";
import type { Copy } from "../samples.ts";
import { sharedLayers } from "../writers/shared-state.ts";
import { VALUES } from "../writers/values.ts";

export function checkSharedState(copy: Copy): void {
  it("finds a cached reply", async () => {
    await using layers = sharedLayers(await copy(), "new");

    expect((await layers.cached("tides")).content).toEqual({ era: "old", values: VALUES });
    expect((await layers.cached("waves")).content).toMatchObject({ era: "new" });
  });

  it("replays an idempotent request, and knows another under its key", async () => {
    await using layers = sharedLayers(await copy(), "new");

    expect((await layers.once("pay", "payment-1")).content).toEqual({ era: "old", values: VALUES });
    await expect(layers.once("refund", "payment-1")).rejects.toMatchObject({ code: "conflict" });
  });

  it("has one token left in its bucket", async () => {
    await using layers = sharedLayers(await copy(), "new");

    await layers.limited("three");
    await expect(layers.limited("four")).rejects.toMatchObject({ code: "rate_limited" });
  });

  it("keeps a circuit open, and goes on counting in a closed one", async () => {
    await using layers = sharedLayers(await copy(), "new");

    await expect(layers.opened("hi")).rejects.toMatchObject({ code: "circuit_open" });
    await expect(layers.shaky("fail")).rejects.toMatchObject({ code: "unavailable" });
    await expect(layers.shaky("hi")).rejects.toMatchObject({ code: "circuit_open" });
  });
}
