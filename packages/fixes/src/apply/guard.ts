import {
  type Agent,
  AgentError,
  type Call,
  defineMiddleware,
  type Message,
  type Middleware,
  stack,
} from "@shalejs/core";
import { now } from "@shalejs/core/toolkit";
import { guard } from "@shalejs/middleware";
import type { FixOf, GuardChecks, GuardConfig } from "../fix/fix.ts";
import { Pattern } from "../fix/pattern.ts";
import { streamedText } from "./chunks.ts";
import { foundBy, OUT_OF_TIME } from "./search.ts";
import type { Site } from "./site.ts";
import { inputText, outputText } from "./text.ts";

type GuardFix = FixOf<"guard", GuardConfig>;

/** What to check. */
interface Reading {
  /** Searched for the patterns. */
  readonly text: string;
  /** Held to `maxLength`. */
  readonly length: number;
  /** Whether this is a whole input or answer, and so has to meet `minLength` and `format`. */
  readonly whole: boolean;
  readonly structured?: boolean;
}

export function inputGuard(fix: GuardFix, site: Site): Middleware | undefined {
  if (!fix.config.input) return undefined;
  const check = checker(fix.id, "input", fix.config.input, site);
  return guard({
    input: ({ content }, call) =>
      check(call, () => readingOf(content, site, inputText(content, site.type), true)),
  });
}

/** Holds a stream until it has passed. Chunks can say more than the reply, so both are searched. */
export function outputGuard(fix: GuardFix, site: Site): Middleware | undefined {
  if (!fix.config.output) return undefined;
  const check = checker(fix.id, "output", fix.config.output, site);

  const searchChunks = async (next: Agent, input: Message, call: Call): Promise<Message> => {
    const chunks: unknown[] = [];
    const tapped = call.with({
      aroundChunk(chunk, send) {
        chunks.push(chunk.content);
        return send(chunk);
      },
    });
    const output = await next.process(input, tapped);
    if (chunks.length === 0) return output;
    check(call, () => {
      // What a model streams is in its response too, whose length counts only if it is an answer.
      const said = site.type === "model" ? [] : chunks.filter((each) => typeof each === "string");
      const length = said.reduce((sum, each) => sum + each.length, 0);
      return { text: streamedText(chunks), length, whole: false };
    });
    return output;
  };
  return stack(
    guard({
      holdChunks: true,
      output: ({ content }, call) =>
        check(call, () => readingOf(content, site, ...outputText(content, site.type))),
    }),
    // The guard around this bounds the chunks.
    defineMiddleware(
      "chunk-guard",
      (next) => (input, call) =>
        call.streaming ? searchChunks(next, input, call) : next.process(input, call),
      { prompt: true },
    ),
  );
}

/** Makes a function that throws the refusal. It never quotes the pattern or the text. */
function checker(id: string, side: "input" | "output", checks: GuardChecks, site: Site) {
  const { blockedPatterns = [], minLength = 0, maxLength = Infinity, format } = checks;
  const patterns = blockedPatterns.map((source) => new Pattern(source));
  const { applyTimeoutMs } = site.settings;

  const objection = (read: () => Reading): string | undefined => {
    const deadline = now() + applyTimeoutMs;
    const { text, length, whole, structured } = read();
    if (whole && length < minLength) return `it has fewer than ${minLength} characters`;
    if (length > maxLength) return `it has more than ${maxLength} characters`;
    if (whole && format && !structured && !isJson(text)) return "it is not JSON";
    const blocked = patterns.some((pattern) => foundBy(deadline, pattern, text));
    return blocked ? "it holds blocked text" : undefined;
  };

  return (call: Call, read: () => Reading): void => {
    site.applied(call);
    let why: string | undefined;
    try {
      why = objection(read);
    } catch (error) {
      const late = `it could not be checked within ${applyTimeoutMs} ms (applyTimeoutMs)`;
      why = Object(error).code === OUT_OF_TIME ? late : "it could not be read";
    }
    if (why === undefined) return;
    const { type, name } = site.runOf(call).operation;
    const details = { fix: id, side };
    call.report({ type: "guard.rejected", agent: name, attributes: details });
    const problem = `Fix "${id}" refused the ${side} of ${type} "${name}": ${why}.`;
    throw new AgentError(`invalid_${side}`, problem, { details });
  };
}

function readingOf(content: unknown, { type }: Site, text: string, whole: boolean): Reading {
  // Content that is data already has no need to parse. A model's is always text.
  const structured = type !== "model" && typeof content !== "string";
  return { text, length: whole ? text.length : 0, whole, structured };
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
