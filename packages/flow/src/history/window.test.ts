import { defineAgent, message, reply } from "@shalejs/core";
import { memoryStore } from "@shalejs/store";
import { scriptedAgent } from "@shalejs/testing";
import { expect, it } from "vitest";
import { contents, conversation, witness } from "../fixtures/talk.ts";
import { callable, currentConversation, flow, phase } from "../index.ts";

/** Makes as many tool calls at once as its prompt says, in two rounds. */
const useTools = callable(
  defineAgent("tools", ({ content: count }) => {
    const round = (name) => {
      const ids = Array.from({ length: count }, (_, index) => `${count}${name}${index}`);
      const results = ids.map((id) => message({ result: id }, { role: "tool" }));
      return count === 0 ? [] : [reply({ calls: ids }), ...results];
    };
    return reply("done", { metadata: { turn: [...round("a"), ...round("b")] } });
  }),
);
const history = () => currentConversation().history();

it("keeps tool calls with their results at every size of window, by turns and by tokens", async () => {
  const store = memoryStore();
  const counts = [3, 0, 1, 4, 2];
  for (const count of counts) await conversation({ store })(() => useTools(count));
  const all = await conversation({ store })(history);
  const starts = [...all.keys()].filter((index) => all[index].role === "user");
  expect([all.length, starts.length]).toEqual([38, 5]);

  for (let turns = 0; turns <= counts.length + 1; turns++) {
    const seen = await conversation({ store, window: { turns } })(history);
    expect(seen).toEqual(turns === 0 ? [] : all.slice(starts.at(-turns) ?? 0));
  }
  for (let tokens = 0; tokens <= all.length + 1; tokens++) {
    const seen = await conversation({ store, window: { tokens, countTokens: () => 1 } })(history);
    const start = starts.find((index) => all.length - index <= tokens) ?? all.length;
    expect(seen).toEqual(all.slice(start));
    expect(seen.flatMap(({ content }) => content.result ?? [])).toEqual(
      seen.flatMap(({ content }) => content.calls ?? []),
    );
  }
});

it("rolls back a run that is cancelled in the middle of a tool", async () => {
  const turn = conversation();
  const stuck = scriptedAgent();
  const controller = new AbortController();
  await turn(() => useTools(1));
  const before = await turn(history);

  const work = async () => [await useTools(2), await callable(stuck)("search")];
  const interrupted = turn(work, { signal: controller.signal });
  const tool = await stuck.next();
  controller.abort();
  await expect(interrupted).rejects.toMatchObject({ code: "cancelled" });
  await tool.cancelled();
  tool.reply(reply("late", { metadata: { turn: [reply({ calls: ["open"] })] } }));

  expect(await turn(history)).toEqual(before);
});

it("moves the window within a run, and within a phase", async () => {
  const { ask, saw } = witness();
  await conversation({ window: { turns: 2 } })(async () => {
    for (const text of ["a", "b", "c", "d"]) await ask(text);
    await phase("p", async () => [await ask("e"), await ask("f")]);
  });
  expect([saw.d, saw.f]).toEqual([
    ["b", "B", "c", "C"],
    ["d", "D", "e", "E"],
  ]);
});

it("estimates four bytes to a token", async () => {
  const { ask } = witness();
  const turn = conversation({ window: { tokens: 25 } });
  for (const letter of "abc") await turn(() => ask(letter.repeat(20)));
  expect(contents(await turn(history)).map((text) => text[0])).toEqual(["b", "B", "c", "C"]);
});

it("refuses a window, or a count of tokens, that makes no sense", async () => {
  expect(() => flow("f", () => 1, { window: { turns: -1 } })).toThrow("turns must be");
  const turn = conversation({ window: { tokens: 9, countTokens: async () => 1 } });
  await expect(turn(() => witness().ask("a"))).rejects.toThrow("countTokens must return a number");
});
