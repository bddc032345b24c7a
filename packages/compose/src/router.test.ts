import { message } from "@shalejs/core";
import { describe, expect, it } from "vitest";
import { appending, hi, scripted, start, turn } from "./fixtures/agents.ts";
import { router } from "./index.ts";

const routes = { weather: appending("weather"), news: appending("news") };
const byContent = (input) => input.content;

describe("router", () => {
  it("routes by key, and reports the route", async () => {
    const { events, result } = start(router(routes, async () => "news", { name: "desk" }));
    expect((await result).content).toBe("hi news");
    expect(events).toEqual([
      { type: "router.routed", agent: "desk", attributes: { route: "news" } },
    ]);
  });

  it("routes a list by index", async () => {
    const agent = router(Object.values(routes), byContent);
    expect((await agent.process(message(0))).content).toBe("0 weather");
    for (const choice of [2, -1, 0.5, NaN, "length"]) {
      await expect(agent.process(message(choice))).rejects.toMatchObject({ code: "not_found" });
    }
  });

  it.each(["sport", "constructor", "__proto__", "otherwise", undefined, null, ["news"]])(
    "takes %j for no route",
    async (choice) => {
      const error = await router(routes, () => choice)
        .process(hi)
        .catch((e) => e);
      expect(error).toMatchObject({ code: "not_found", details: { routes: ["weather", "news"] } });
      const withDefault = router(routes, () => choice, { otherwise: appending("general") });
      expect((await withDefault.process(hi)).content).toBe("hi general");
    },
  );

  it("names the choice and the routes, but quotes no prose", async () => {
    const agent = router(routes, byContent, { name: "desk" });
    await expect(agent.process(message("sport"))).rejects.toThrow(
      'Agent "desk" has no route for "sport". Its routes are: weather, news.',
    );
    await expect(agent.process(message("my PIN is 1234"))).rejects.toThrow(
      "the text that was chosen",
    );
  });

  it("fails with the chooser's own error", async () => {
    const own = new Error("No classifier.");
    const agent = router(routes, () => Promise.reject(own), { otherwise: appending("general") });
    await expect(agent.process(hi)).rejects.toBe(own);
  });

  it("rejects at once when cancelled while choosing, and starts no route", async () => {
    const [news] = scripted("news");
    const choices = [];
    const { abort, result } = start(
      router({ news }, () => new Promise((done) => choices.push(done))),
    );
    abort();
    expect(await result).toMatchObject({ code: "cancelled" });
    choices[0]("news");
    await turn();
    expect(news.calls).toHaveLength(0);
  });
});
