import { AgentError, type Call } from "@shalejs/core";
import { decodeText, printable } from "@shalejs/core/toolkit";
import { FIX_PROTOCOL } from "../protocol/exchange.ts";

export const MAX_SET_BYTES: number = 16 * 2 ** 20;

/** Where fixes come from. */
export interface Source {
  /** Gives every fix, unchecked, or fails. */
  read(call: Call): Promise<readonly unknown[]>;
  /** Calls `changed` when it is worth reading again. Returns a function that stops. */
  watch(changed: () => void): () => void;
}

/** Opens the envelope of a `FixSet`. The fixes in it are checked one by one, later. */
export function readFixSet(bytes: Uint8Array, name: string): readonly unknown[] {
  const refuse = (problem: string) => new AgentError("invalid_input", `${name} ${problem}.`);
  const text = decodeText(bytes, name);
  if (text.trim() === "") throw refuse("is empty");
  let set: unknown;
  try {
    set = JSON.parse(text);
  } catch (error) {
    throw refuse(`is not JSON: ${printable((error as Error).message)}`);
  }
  const { version, fixes } = Object(set);
  if (typeof version === "number" && version > FIX_PROTOCOL.version) {
    throw refuse(`has format version ${version}. Upgrade @shalejs/fixes to read it`);
  }
  if (version === FIX_PROTOCOL.version && Array.isArray(fixes)) return fixes;
  throw refuse(`is not a set of fixes. One looks like { "version": 1, "fixes": [] }`);
}

export function setTooLarge(name: string): AgentError {
  return new AgentError("too_large", `${name} is larger than ${MAX_SET_BYTES} bytes.`);
}
