import { describeAgent, message } from "@shalejs/core";
import { describe, expect, it, vi } from "vitest";
import { appending, hi, start, turn } from "./fixtures/agents.ts";
import { conditional } from "./index.ts";

const isUrgent = async (input) => input.content.includes("!");
const isSpam = (input) => input.content.includes("$");
const cases = [
  [isUrgent, appending("pager")],
  [isSpam, appending("bin")],
];

describe("conditional", () => {
  it.each([
    ["$!", "pager"],
    ["$", "bin"],
    ["hello", "inbox"],
  ])("hands %j to %s", async (text, taker) => {
    const agent = conditional(cases, { otherwise: appending("inbox") });
    expect((await agent.process(message(text))).content).toBe(`${text} ${taker}`);
  });

  it("fails with not_found when nothing matches and there is no otherwise", async () => {
    await expect(conditional(cases).process(hi)).rejects.toMatchObject({
      code: "not_found",
      message: expect.stringContaining("Give it an otherwise agent"),
    });
  });

  it("runs no further test once the call is cancelled", async () => {
    const answers = [];
    const slow = () => new Promise((answer) => answers.push(answer));
    const later = vi.fn(() => true);
    const { abort, result } = start(
      conditional([
        [slow, appending("a")],
        [later, appending("b")],
      ]),
    );
    abort();
    expect(await result).toMatchObject({ code: "cancelled" });
    answers[0](false);
    await turn();
    expect(later).not.toHaveBeenCalled();
  });

  it("labels its members by their tests", () => {
    const { children } = describeAgent(conditional(cases, { otherwise: appending("inbox") }));
    expect(children.map(({ label }) => label)).toEqual([
      "case 0 (isUrgent)",
      "case 1 (isSpam)",
      "otherwise",
    ]);
  });
});
