import { describeAgent, message, reply, wrap } from "@shalejs/core";
import { middlewareContract, scriptedAgent } from "@shalejs/testing";
import { describe, expect, it, vi } from "vitest";
import { advance, useFakeClock } from "./fixtures/fake-clock.ts";
import { behind } from "./fixtures/shared-load.ts";
import { hooks } from "./hooks.ts";
import { retry } from "./retry/retry.ts";

const down = new Error("Down.");
const sorry = () => reply("sorry");

describe("the contract", () => {
  const create = () => hooks({ before() {}, async after() {}, onError() {} });
  for (const { name, run } of middlewareContract(create)) it(name, run);
});

describe("hooks", () => {
  useFakeClock();

  it("replace the input and the reply", async () => {
    const before = async (input, call) => message(`${input.content} from ${call.userId}`, input);
    const after = (output) => ({ ...output, content: `${output.content}!` });
    const { reached, pending } = await behind(hooks({ before, after })).ask("hi", "done", {
      userId: "u",
    });
    expect([reached.input.content, (await pending).content]).toEqual(["hi from u", "done!"]);
    expect(Object.isFrozen(await pending)).toBe(true);
  });

  it("cannot change the message that a later attempt sees", async () => {
    const before = (input) => {
      expect(() => input.metadata.tags.push("x")).toThrow(TypeError);
      return message(`${input.content}!`, { metadata: { tags: [...input.metadata.tags, "b"] } });
    };
    const { leaf, ask } = behind(retry(), hooks({ before }));
    await ask(message("hi", { metadata: { tags: ["a"] } }), down);
    await advance(1000);
    const seen = leaf.calls.map(({ input }) => [input.content, ...input.metadata.tags].join());
    expect(seen).toEqual(["hi!,a,b", "hi!,a,b"]);
  });

  it("recover from a failure, and say so", async () => {
    const onError = vi.fn(sorry);
    const { agent, ask, heard } = behind(hooks({ onError }));
    expect((await ask("hi", down)).content).toBe("sorry");
    expect(onError.mock.calls[0][0]).toMatchObject({ code: "failed", cause: down });
    expect(heard()).toEqual(["hooks.recovered failed"]);
    expect(describeAgent(agent).state).toEqual({ recovered: 1 });
  });

  it("hear of a failure after a chunk, or of a cancel, but cannot recover from it", async () => {
    const onError = vi.fn(sorry);
    const { start, heard } = behind(hooks({ onError }));
    const cut = await start("hi", { onChunk() {} });
    await cut.reached.emit("a");
    cut.reached.fail(down);
    const left = await start();
    await left.leave();
    expect([cut.error, left.error.code, heard()]).toEqual([down, "cancelled", []]);
    expect(onError).toHaveBeenCalledTimes(2);
  });

  it.each(["before", "after"])("fail the call if %s throws, unseen by onError", async (hook) => {
    const { ask } = behind(hooks({ [hook]: () => Promise.reject(down), onError: sorry }));
    expect((await ask("hi", "done")).error).toBe(down);
  });

  it.each([
    ["before", "done"],
    ["after", "done"],
    ["onError", down],
  ])("refuse bare content from %s", async (hook, result) => {
    const { error } = await behind(hooks({ [hook]: () => "text" })).ask("hi", result);
    expect(error.message).toMatch(`The ${hook} hook of agent "scripted" must return a message`);
  });

  it("refuse a bad option", () => {
    expect(() => hooks({ onerror() {} })).toThrow('no option "onerror"');
  });
});

it("takes the number that a one-line hook happens to give for nothing", async () => {
  const [log, error] = [[], new Error("down")];
  const note = (subject) => log.push(subject);
  const leaf = scriptedAgent({ script: ["up", error] });
  const agent = wrap(leaf, hooks({ before: note, after: note, onError: note }));
  expect((await agent.process(message("hi"))).content).toBe("up");
  await expect(agent.process(message("hi"))).rejects.toBe(error);
  expect(log).toHaveLength(4);
});
