import { type Agent, defineAgent, reply } from "@shalejs/core";
import { expectTypeOf } from "vitest";
import { callable, flow, phase } from "./index.ts";

const count = callable(defineAgent<string, number>("count", () => reply(1)));

expectTypeOf(await count("a").snapshot().maxTurns(1)).toEqualTypeOf<number>();
expectTypeOf(await Promise.all([count("a"), count("b")])).toEqualTypeOf<[number, number]>();
// @ts-expect-error The agent takes text.
count(1);

expectTypeOf(flow("f", (text: string) => count(text))).toEqualTypeOf<Agent<string, number>>();
expectTypeOf(flow("f", async (text: string) => count(text))).toEqualTypeOf<Agent<string, number>>();
expectTypeOf(flow("f", async (on: boolean) => reply(on))).toEqualTypeOf<Agent<boolean, boolean>>();

expectTypeOf(await phase("p", () => count("a"))).toEqualTypeOf<number>();
expectTypeOf(await phase("p", ({ data }) => data.n, { data: { n: 1 } })).toEqualTypeOf<number>();
