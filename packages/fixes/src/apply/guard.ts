import {
  type Agent,
  AgentError,
  type Call,
  defineMiddleware,
  type Message,
  type Middleware,
  now,
  stack,
} from "@shalejs/core";
import { guard } from "@shalejs/middleware";
import type { FixOf, GuardChecks, GuardConfig } from "../fix/fix.ts";
import { Pattern } from "../fix/pattern.ts";
import { foundBy, OUT_OF_TIME } from "./search.ts";
import type { Site } from "./site.ts";
import { inputText, outputText, textOf } from "./text.ts";

type GuardFix = FixOf<"guard", GuardConfig>;

/** What to check: a text, and whether its length and format count as well as its patterns. */
type Reading = readonly [text: string, whole: boolean, structured?: boolean];

export function inputGuard(fix: GuardFix, site: Site): Middleware | undefined {
  if (!fix.config.input) return undefined;
  const check = checker(fix.id, "input", fix.config.input, site);
  return guard({
    input: ({ content }, call) =>
      check(call, () => [inputText(content, site.type), true, isStructured(content, site)]),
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
    if (chunks.length > 0) check(call, () => [chunks.map(textOf).join(""), false]);
    return output;
  };
  return stack(
    guard({
      holdChunks: true,
      output: ({ content }, call) =>
        check(call, () => [...outputText(content, site.type), isStructured(content, site)]),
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
    const [text, whole, structured] = read();
    if (whole && text.length < minLength) return `it has fewer than ${minLength} characters`;
    if (whole && text.length > maxLength) return `it has more than ${maxLength} characters`;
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

/** Content that is data already has no need to parse. A model's is always text. */
function isStructured(content: unknown, { type }: Site): boolean {
  return type !== "model" && typeof content !== "string";
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
