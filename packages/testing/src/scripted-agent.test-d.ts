import { reply } from "@shalejs/core";
import { expectTypeOf } from "vitest";
import { type ScriptedAgent, scriptedAgent } from "./index.ts";

// A script of failures says nothing of what the test will reply later.
expectTypeOf(scriptedAgent({ script: [new Error("Down.")] })).toEqualTypeOf<ScriptedAgent>();
scriptedAgent({ script: ["text", null, { size: 1 }, (input) => reply(input.content)] });
scriptedAgent<string, number>({ script: [1, (input) => reply(input.content.length)] });
// @ts-expect-error: it replies with numbers
scriptedAgent<string, number>({ script: ["one"] });
