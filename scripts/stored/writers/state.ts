import { writeFile } from "node:fs/promises";
import { defineState, field } from "@shalejs/state";
import { z } from "zod";
import { KEY, VALUES } from "./values.ts";

export const ACCOUNT = {
  owner: z.string(),
  values: z.unknown(),
  card: field(z.object({ number: z.string(), ends: z.date() }), { encrypted: true }),
};
export const CARD = { number: "4111-1111", ends: new Date("2031-05-01") };

export async function writeState(path: string): Promise<void> {
  const Account = defineState(ACCOUNT, { key: KEY });
  const account = Account.create({ owner: "u1", values: VALUES, card: CARD });
  await writeFile(path, Account.serialize(account));
}
