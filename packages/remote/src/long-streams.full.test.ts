import { expect, it } from "vitest";
import { started } from "./fixtures/process.ts";
import { TRANSPORTS } from "./fixtures/served.ts";

it.each(TRANSPORTS)(
  "streams 200 MB to a paused reader within a 64 MB heap ($name)",
  async (transport) => {
    const { received, sentWhilePaused } = await started("flood", transport, [
      "--max-old-space-size=64",
    ]).said;
    expect(received).toBe(200_000_000);
    expect(sentWhilePaused).toBeLessThan(30_000_000);
  },
  90_000,
);
