import { expect, test, vi } from "vitest";
import { peer } from "./peer.ts";

test("a missing package is named at once, and one that is there is loaded once, on use", async () => {
  const load = vi.fn(() => import("zod"));
  expect(() => peer("@shalejs/absent", "mcp()", load)).toThrow("npm install @shalejs/absent");
  const zod = peer("zod", "mcp()", load);
  expect(load).not.toHaveBeenCalled();
  await Promise.all([zod(), zod()]);
  expect(load).toHaveBeenCalledOnce();
});
