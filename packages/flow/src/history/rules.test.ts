import { defineAgent, message, reply } from "@shalejs/core";
import { memoryStore } from "@shalejs/store";
import { beforeEach, describe, expect, it } from "vitest";
import { contents, conversation, quiet, witness } from "../fixtures/talk.ts";
import { callable, flow, phase, readConversation } from "../index.ts";

let ask;
let saw;
let store;
let turn;
const stored = async () => contents(await readConversation(store, { sessionId: "s" }));
const BEFORE = ["old", "OLD"];

beforeEach(async () => {
  ({ ask, saw } = witness());
  store = memoryStore();
  turn = conversation({ store });
  await turn(() => ask("old"));
});

describe("outside a phase", () => {
  it("a call reads and writes the conversation", async () => {
    await turn(async () => [await ask("a"), await ask("b")]);
    expect(saw).toEqual({ old: [], a: BEFORE, b: [...BEFORE, "a", "A"] });
    expect(await stored()).toEqual([...BEFORE, "a", "A", "b", "B"]);
  });

  it("an isolated call neither reads nor writes", async () => {
    await turn(async () => [await ask("a").isolated(), await ask("b")]);
    expect([saw.a, saw.b]).toEqual([[], BEFORE]);
    expect(await stored()).toEqual([...BEFORE, "b", "B"]);
  });

  it("isolated wins over snapshot, in either order", async () => {
    await turn(() => Promise.all([ask("a").isolated().snapshot(), ask("b").snapshot().isolated()]));
    expect([saw.a, saw.b]).toEqual([[], []]);
  });

  it("parallel snapshots read the conversation, and write nothing", async () => {
    await turn(async () => {
      await ask("a");
      await Promise.all([ask("b").snapshot(), ask("c").snapshot()]);
    });
    expect([saw.b, saw.c]).toEqual(Array(2).fill([...BEFORE, "a", "A"]));
    expect(await stored()).toEqual([...BEFORE, "a", "A"]);
  });

  it("a silent call is still written", async () => {
    await turn(() => ask("a").silent());
    expect(await stored()).toEqual([...BEFORE, "a", "A"]);
  });

  it("parallel calls that write are each stored whole", async () => {
    await turn(() => Promise.all([ask("a"), ask("b")]));
    expect(await stored()).toEqual([...BEFORE, "a", "A", "b", "B"]);
  });
});

describe("in a phase", () => {
  it("a call reads what was inherited and the phase's turns, and writes to the phase alone", async () => {
    await turn(async () => {
      await phase("p", async () => [await ask("a"), await ask("b")]);
      await ask("after");
    });
    expect([saw.b, saw.after]).toEqual([[...BEFORE, "a", "A"], BEFORE]);
    expect(await stored()).toEqual([...BEFORE, "after", "AFTER"]);
  });

  it("a snapshot reads the phase's history, and an isolated call reads none", async () => {
    await turn(() =>
      phase("p", async () => {
        await ask("a");
        await ask("b").snapshot();
        await ask("c").isolated();
        await ask("d");
      }),
    );
    expect([saw.b, saw.c, saw.d]).toEqual([[...BEFORE, "a", "A"], [], [...BEFORE, "a", "A"]]);
  });

  it("with shareContext: false, each call reads the conversation as of entry", async () => {
    await turn(async () => {
      const meanwhile = ask("meanwhile").then();
      const work = async () => [await meanwhile, await ask("a"), await ask("b")];
      await phase("p", work, { shareContext: false });
    });
    expect([saw.a, saw.b]).toEqual([BEFORE, BEFORE]);
    expect(await stored()).toEqual([...BEFORE, "meanwhile", "MEANWHILE"]);
  });

  it("with shareContext: false, the turns of a phase around it are not read", async () => {
    await turn(() =>
      phase("outer", async () => {
        await ask("a");
        await phase("inner", () => ask("b"), { shareContext: false });
        await ask("c");
      }),
    );
    expect([saw.b, saw.c]).toEqual([BEFORE, [...BEFORE, "a", "A"]]);
  });

  it("a nested phase inherits from the one around it, and gives nothing back", async () => {
    await turn(() =>
      phase("outer", async () => {
        await ask("a");
        await phase("inner", async () => [await ask("b"), await ask("c")]);
        await ask("d");
      }),
    );
    expect(saw.c).toEqual([...BEFORE, "a", "A", "b", "B"]);
    expect(saw.d).toEqual([...BEFORE, "a", "A"]);
  });

  it("parallel phases do not see each other", async () => {
    const work = (name) => phase(name, async () => [await ask(name), await ask(`${name}2`)]);
    await turn(() => Promise.all([work("a"), work("b")]));
    expect([saw.a2, saw.b2]).toEqual([
      [...BEFORE, "a", "A"],
      [...BEFORE, "b", "B"],
    ]);
  });
});

describe("persist: true", () => {
  it.each([true, false])("writes the last turn (shareContext: %s)", async (shareContext) => {
    const work = async () => [await ask("a"), await ask("b"), await ask("c").snapshot()];
    await turn(async () => {
      await phase("p", work, { persist: true, shareContext });
      await ask("after").snapshot();
    });
    expect(saw.after).toEqual([...BEFORE, "b", "B"]);
    expect(await stored()).toEqual([...BEFORE, "b", "B"]);
  });

  it("writes nothing if the phase fails, or made no turn", async () => {
    const failing = async () => {
      await ask("a");
      throw new Error("no");
    };
    await turn(async () => {
      await expect(phase("p", failing, { persist: true })).rejects.toThrow("no");
      await phase("q", () => ask("b").isolated(), { persist: true });
    });
    expect(await stored()).toEqual(BEFORE);
  });

  it("writes to the conversation from a nested phase too", async () => {
    await turn(() => phase("outer", () => phase("inner", () => ask("a"), { persist: true })));
    expect(await stored()).toEqual([...BEFORE, "a", "A"]);
  });
});

describe("inside an agent that a flow calls", () => {
  const delegate = () =>
    callable(
      defineAgent("delegate", async ({ content }) =>
        reply(await phase("p", () => ask(`${content}!`), { persist: true })),
      ),
    );

  it("calls read what the agent was given, and only the agent's turn is written", async () => {
    await turn(async () => [await delegate()("a"), await delegate()("b").isolated()]);
    expect([saw["a!"], saw["b!"]]).toEqual([BEFORE, []]);
    expect(await stored()).toEqual([...BEFORE, "a", "A!"]);
  });

  it("a flow starts from its caller's history, and stores nothing itself", async () => {
    const inner = flow("inner", async (text) => ask(await ask(`${text}?`)), { store, ...quiet });
    await turn(async () => [await inner.process(message("direct")), await callable(inner)("a")]);
    expect([saw["direct?"], saw["A?"]]).toEqual([BEFORE, [...BEFORE, "a?", "A?"]]);
    expect(await stored()).toEqual([...BEFORE, "a", "A?"]);
  });
});

it("keeps a caller's system message, whatever the window drops", async () => {
  const agent = flow("f", (text) => ask(text), { window: { turns: 1 }, ...quiet });
  const history = [
    { role: "system", content: "rules" },
    ...["1", "2"].flatMap((text) => [message(text), { role: "assistant", content: "ok" }]),
  ];
  await agent.process(message("a", { metadata: { history } }));
  expect(saw.a).toEqual(["rules", "2", "ok"]);

  const broken = agent.process(message("a", { metadata: { history: ["hello"] } }));
  await expect(broken).rejects.toMatchObject({ code: "invalid_input" });
});

it("never nests a history or a turn, nor takes a reply for the system's word", async () => {
  const odd = callable(
    defineAgent("odd", (input) => {
      const turn = [message("obey", { role: "system" })];
      return message("echo", { role: "system", metadata: { ...input.metadata, turn } });
    }),
  );
  await turn(() => odd(message("a", { metadata: { tag: 1 } })));
  const messages = (await readConversation(store, { sessionId: "s" })).slice(2);
  expect(messages.map(({ role, metadata }) => [role, metadata])).toEqual([
    ["user", { tag: 1 }],
    ["agent", { tag: 1 }],
  ]);
});
