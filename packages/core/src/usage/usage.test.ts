import { expect, test } from "vitest";
import { type Call, reply, toCall, usageOf } from "../index.ts";
import { metered, reportUsage, UsageMeter } from "../toolkit.ts";

const one = { requests: 1, inputTokens: 10, outputTokens: 2 };
const spend = (call: Call, usage = one) => reportUsage(call, "model", usage);

test("a reply has the sum of all that was used under its call, and no more", async () => {
  const root = new UsageMeter();
  const call = toCall({ onEvent: root.onEvent });
  spend(call);
  const output = await metered(call, (own) => {
    spend(own.child(), { ...one, costUsd: 0.5 } as typeof one);
    spend(own.child().child(), { ...one, incomplete: true } as typeof one);
    return reply("done", { metadata: { note: "kept" } });
  });
  const usage = { requests: 2, inputTokens: 20, outputTokens: 4, costUsd: 0.5, incomplete: true };
  expect(output.metadata).toEqual({ note: "kept", usage });
  expect(root.total?.requests).toBe(3);
});

test("a reply that used no model is left as it is", async () => {
  const output = reply("done");
  expect(await metered(toCall(), () => output)).toBe(output);
});

test("a failure keeps its usage, also as a cause, and is the same object", async () => {
  const error = Object.freeze(new Error("No."));
  const failing = metered(toCall(), async (own) => {
    spend(own);
    throw error;
  });
  await expect(failing).rejects.toBe(error);
  expect(usageOf(error)).toEqual(one);
  expect(usageOf(new Error("Wrapped.", { cause: error }))).toEqual(one);
});

test.each([undefined, "text", reply("", { metadata: { usage: { ...one, inputTokens: -1 } } })])(
  "%j has no usage",
  (source) => expect(usageOf(source)).toBeUndefined(),
);
