import { isUint8Array } from "node:util/types";
import { AgentError } from "@shalejs/core";
import { decodeText, decodeValue, encodeValue } from "@shalejs/core/toolkit";
import { kindOf, quote } from "../errors.ts";
import { type Data, isRecord, keysOf, mapValues } from "../value/record.ts";
import type { Layout } from "./layout.ts";
import type { Sealer } from "./seal.ts";

const FORMAT = 1;

/** `{ "shale_state": 1, "version": …, "json": …, "types": …, "sealed": { field: … } }` */
export function serialize(layout: Layout, sealer: Sealer, state: unknown): string {
  const open = { ...layout.state(state) };
  // Something else, such as an object around a state, would be written in the clear and never read.
  for (const name of keysOf(open)) layout.slot(name);
  let sealed: Data | undefined;
  for (const { name, info } of layout.slots.values()) {
    if (!info.encrypted || open[name] === undefined) continue;
    sealed ??= {};
    sealed[name] = sealer.seal(open[name], name, `State field ${quote(name)}`);
    delete open[name];
  }
  const { version } = layout.definition;
  const encoded = encodeValue(open, { name: "state" });
  return JSON.stringify({ shale_state: FORMAT, version, ...encoded, sealed });
}

/** The data and the version that `serialize` wrote. Neither is checked yet. */
export function deserialize(sealer: Sealer, given: unknown): { data: Data; version: number } {
  const refuse = (problem: string) =>
    new AgentError("invalid_input", `The stored state ${problem}.`);
  const text = isUint8Array(given) ? decodeText(given, "The stored state") : given;
  if (typeof text !== "string") throw refuse(`must be text or bytes, not ${kindOf(text)}`);

  let stored: unknown;
  try {
    stored = JSON.parse(text.trimStart());
  } catch {
    // The parser's error quotes the text, so it is not kept as the cause.
    throw refuse("is not whole JSON");
  }
  if (!isRecord(stored) || stored.shale_state === undefined) {
    throw refuse("was not written by serialize. For plain data, use create or fromData");
  }
  if (stored.shale_state !== FORMAT) {
    throw refuse(
      `has format ${quote(stored.shale_state)}, and this release reads format ${FORMAT}`,
    );
  }
  const { json, types, sealed = {} } = stored;
  const open = decodeValue({ json, types }, { name: "state" });
  if (!isRecord(open) || !isRecord(sealed))
    throw refuse("is damaged: its fields are not an object");
  const secret = mapValues(sealed, (value, name) =>
    sealer.unseal(value, name, `State field ${quote(name)}`),
  );
  return { data: { ...open, ...secret }, version: stored.version as number };
}
