import { defOf, type ZodType } from "../field/zod-type.ts";
import type { Layout } from "../schema/layout.ts";
import { takesBytes } from "./json-schema.ts";

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const KEYWORDS = new Set("string number boolean bigint null undefined never".split(" "));

export function toTypeScript(layout: Layout, name: string): string {
  if (!IDENTIFIER.test(name)) throw new TypeError(`${JSON.stringify(name)} cannot name a type.`);
  const lines = [...layout.slots.values()].flatMap(({ name, info, typeFor }) => {
    const comment = info.description?.replace(/\s+/g, " ").replaceAll("*/", "*\\/");
    const line = `  readonly ${property(name, typeFor("stored"), [], info.default !== undefined)};`;
    return comment === undefined ? [line] : [`  /** ${comment} */`, line];
  });
  const derived = Object.entries(layout.definition.derived).map(
    ([name, { ttlMs }]) => `  readonly ${key(name)}: ${ttlMs ? "Promise<unknown>" : "unknown"};`,
  );
  return [`export interface ${name} {`, ...lines, ...derived, "}"].join("\n");
}

/** A type that has no transforms, on one line. Where it holds itself it says `unknown`. */
export function typeText(type: ZodType, within: readonly ZodType[] = []): string {
  return choices(type, within).join(" | ");
}

/** The members of the type as a union. */
export function choices(type: ZodType, within: readonly ZodType[] = []): string[] {
  if (within.includes(type)) return ["unknown"];
  const path = [...within, type];
  const text = (part: ZodType) => typeText(part, path);
  const tight = (part: ZodType) => (/ [|&] /.test(text(part)) ? `(${text(part)})` : text(part));
  const def = defOf(type);
  switch (def.type) {
    case "optional":
    case "nullable": {
      const absent = def.type === "optional" ? "undefined" : "null";
      return [...new Set([...choices(def.innerType, path), absent])];
    }
    case "default":
    case "nonoptional":
      return present(choices(def.innerType, path));
    case "lazy":
      return choices(def.getter(), path);
    case "union":
      return [...new Set(def.options.flatMap((option) => choices(option, path)))];
    case "enum":
    case "literal":
      return [...(type._zod.values ?? [])].map(literal);
    case "intersection":
      return [`${tight(def.left)} & ${tight(def.right)}`];
    case "array": {
      const isUnion = choices(def.element, path).length > 1;
      const isLoose = isUnion || defOf(def.element).type === "intersection";
      return [isLoose ? `(${text(def.element)})[]` : `${text(def.element)}[]`];
    }
    case "tuple": {
      const rest = def.rest ? [`...${tight(def.rest)}[]`] : [];
      return [`[${[...def.items.map(text), ...rest].join(", ")}]`];
    }
    case "object": {
      const properties = Object.entries(def.shape).map(([name, p]) => property(name, p, path));
      return [properties.length > 0 ? `{ ${properties.join("; ")} }` : "Record<string, unknown>"];
    }
    case "record":
    case "map":
      return [
        `${def.type === "map" ? "Map" : "Record"}<${text(def.keyType)}, ${text(def.valueType)}>`,
      ];
    case "set":
      return [`Set<${text(def.valueType)}>`];
    case "date":
      return ["Date"];
    case "template_literal":
      return ["string"];
    default:
      if ("innerType" in def) return choices(def.innerType, path);
      return [KEYWORDS.has(def.type) ? def.type : takesBytes(type) ? "Uint8Array" : "unknown"];
  }
}

export function present(members: string[]): string[] {
  return members.length > 1 ? members.filter((member) => member !== "undefined") : members;
}

function property(name: string, type: ZodType, within: readonly ZodType[], isSet = false): string {
  const members = choices(type, within);
  const mark = members.includes("undefined") && !isSet ? "?" : "";
  return `${key(name)}${mark}: ${present(members).join(" | ")}`;
}

function key(name: string): string {
  return IDENTIFIER.test(name) ? name : JSON.stringify(name);
}

function literal(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "bigint" ? `${value}n` : String(value);
}
