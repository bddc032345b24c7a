import { readFile } from "node:fs/promises";
import { defineState } from "@shalejs/state";
import { expect, it } from "vitest";
import type { Copy } from "../samples.ts";
import { ACCOUNT, CARD } from "../writers/state.ts";
import { KEY, VALUES } from "../writers/values.ts";

const NEW_KEY = "a key that came after the sample was written";

export function checkState(copy: Copy): void {
  it("gives back exact values, and decrypts only with its key", async () => {
    const bytes = await readFile(await copy());

    expect(defineState(ACCOUNT, { key: KEY }).parse(bytes)).toEqual({
      owner: "u1",
      values: VALUES,
      card: CARD,
    });
    expect(bytes.includes(CARD.number)).toBe(false);
    expect(() => defineState(ACCOUNT, { key: NEW_KEY }).parse(bytes)).toThrow("another key");
  });

  it("takes a migration and a new key", async () => {
    const { owner: user, ...fields } = ACCOUNT;
    const Account = defineState(
      { user, ...fields },
      {
        version: 2,
        migrations: { 1: ({ owner, ...rest }) => ({ ...rest, user: owner }) },
        key: [NEW_KEY, KEY],
      },
    );

    expect(Account.parse(await readFile(await copy()))).toMatchObject({ user: "u1", card: CARD });
  });
}
