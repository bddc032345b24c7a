import {
  type Document,
  type ErrorCode,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type YAMLError,
} from "yaml";
import { readTextFile } from "../text-file.ts";
import type { Path, Source } from "./place.ts";

export interface ParsedFile extends Pick<Source, "positionOf"> {
  readonly value: unknown;
}

/** How far aliases may multiply what they refer to. */
const MAX_ALIAS_COUNT = 10_000;

/** In place of the parser's words, where those quote the file or speak of its API. */
const WORDING: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: "A backslash starts an escape here. Double it, or use single quotes.",
  DUPLICATE_KEY: "This field is given twice.",
  MULTIPLE_DOCS: "A second document starts here, and only one is read.",
  TAG_RESOLVE_FAILED: "This value cannot be read. If it is text, put it in quotes.",
};

/** What comes along with pasted text. The parser would blame something else. */
const PASTED = [
  [/^```/m, "This is a Markdown fence. Remove it."],
  [/^[ -]*(?:"?\w+"?:)?\u00a0/m, "This line has a no-break space. Use an ordinary one."],
  [/(?<!\S)\/[/*]/, "JSON has no comments, and those of YAML start with #."],
] as const;

/** Reads YAML or JSON, and remembers where each field stands. Errors never quote the file. */
export function parseFile(file: string): ParsedFile {
  const text = readTextFile(file);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    lineCounter,
    schema: /\.json$/i.test(file) ? "json" : "core",
    merge: true,
    resolveKnownTags: false,
    prettyErrors: false,
    logLevel: "error",
  });
  const refuse = (offset: number, problem: string) => {
    const { line, col } = lineCounter.linePos(offset);
    return new Error(`${file}:${line}:${col}: ${problem}`);
  };

  const [fault] = [...document.errors, ...document.warnings].sort((a, b) => a.pos[0] - b.pos[0]);
  for (const [pattern, problem] of fault ? PASTED : []) {
    const offset = text.search(pattern);
    if (offset >= 0) throw refuse(offset, problem);
  }
  if (fault) throw refuse(fault.pos[0], explain(fault, text));
  visit(document, {
    Alias(_, alias, ancestors) {
      const target = alias.resolve(document);
      if (target && !ancestors.includes(target)) return;
      const problem = "This alias refers to no anchor that ends before it.";
      throw refuse(startOf(alias) ?? 0, `${problem} If it is text, put it in quotes.`);
    },
  });
  try {
    const value: unknown = document.toJS({ maxAliasCount: MAX_ALIAS_COUNT });
    return { value, positionOf: (path) => lineCounter.linePos(offsetOf(document, path)) };
  } catch (error) {
    throw refuse(0, `${(error as Error).message}.`);
  }
}

function explain({ code, message, pos: [offset] }: YAMLError, text: string): string {
  if (text.startsWith("${", offset - 1) || text.startsWith("${", offset)) {
    return "In JSON, and inside { } or [ ], a value with a variable must be in quotes.";
  }
  return WORDING[code] ?? `${message.replace(/: .*/s, "")}.`;
}

function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = startOf(node) ?? 0;
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step)
      : undefined;
    node = isSeq(node) ? node.get(step, true) : pair?.value;
    offset = startOf(pair?.key ?? node) ?? offset;
  }
  return offset;
}

function startOf(node: unknown): number | undefined {
  return isNode(node) ? node.range?.[0] : undefined;
}
