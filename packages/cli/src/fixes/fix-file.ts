import { type Fix, parseFix } from "@shalejs/fixes";
import { FIX_PROTOCOL } from "@shalejs/fixes/protocol";
import { parse } from "yaml";
import { readTextFile } from "../text-file.ts";

export function namesFile(argument: string): boolean {
  return /[/\\]|\.(json|ya?ml)$/i.test(argument);
}

/** Reads one fix, a list, or the set that a runtime's own file holds. All are checked first. */
export function readFixes(path: string): Fix[] {
  const text = readTextFile(path);
  try {
    const document = parse(text, { logLevel: "error" }) ?? [];
    if (document.version > FIX_PROTOCOL.version) {
      throw new Error(`It has format version ${document.version}. Upgrade Shale to read it.`);
    }
    const fixes = [document.fixes ?? document].flat().map(parseFix);
    if (fixes.length > 0) return fixes;
  } catch (error) {
    throw new Error(`${path}: ${(error as Error).message.split(":\n")[0]}`);
  }
  throw new Error(`${path} has no fix in it.`);
}
