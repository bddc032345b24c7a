import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { failure } from "../fixtures/failure.ts";
import { defineState, field, reducers } from "../index.ts";

test("every kind of value comes back exactly", () => {
  const Any = defineState({ value: z.unknown() });
  const value = [
    false,
    0,
    -0,
    "",
    null,
    new Date(1),
    new Map([[1n, new Set([Uint8Array.of(0, 255)])]]),
    JSON.parse('{"__proto__":1}'),
  ];
  expect(Any.parse(Any.serialize(Any.create({ value }))).value).toStrictEqual(value);
});

test("the first format stays readable, with a BOM and a line end too", () => {
  const Dated = defineState({ at: z.date() });
  const text =
    '{"shale_state":1,"version":1,"json":{"at":"1970-01-01T00:00:00.005Z"},"types":{"at":"date"}}';
  expect(Dated.serialize(Dated.create({ at: new Date(5) }))).toBe(text);
  expect(Dated.parse(`\ufeff${text}\r\n`)).toEqual({ at: new Date(5) });
});

test("a transform runs once on a value, however it is reduced, stored and read", () => {
  const twice = z.number().transform((n) => n * 2);
  const Tree = z.object({
    n: twice,
    get children() {
      return z.array(Tree);
    },
  });
  const Doubled = defineState({
    plain: twice.pipe(z.number().max(5)),
    marked: z.string().overwrite((text) => `${text}!`),
    fallback: twice.prefault(1),
    appended: field(z.array(twice), { default: [1], reducer: reducers.append }),
    unique: field(z.array(twice), { default: [1], reducer: reducers.unique }),
    merged: field(z.record(z.string(), twice), { default: { a: 1 }, reducer: reducers.merge }),
    union: z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("a"), n: z.lazy(() => twice) }),
    ]),
    tree: Tree,
  });
  const tree = { n: 1, children: [{ n: 1, children: [] }] };
  const created = Doubled.create({ plain: 1, marked: "a", union: { kind: "a", n: 1 }, tree });
  const state = Doubled.update(created, { appended: [2], unique: [1, 2], merged: { b: 2 } });
  expect(Doubled.fromData(Doubled.toData(Doubled.parse(Doubled.serialize(state))))).toEqual({
    plain: 2,
    marked: "a!",
    fallback: 2,
    appended: [2, 4],
    unique: [2, 4],
    merged: { a: 2, b: 4 },
    union: { kind: "a", n: 2 },
    tree: { n: 2, children: [{ n: 2, children: [] }] },
  });
  expect(failure(() => Doubled.fromData({ ...state, plain: 6 }))).toMatch(/"plain" is not valid/);
});

test("what zod lets in unchecked can be read back", () => {
  const email = z.email().default("");
  const Form = defineState({
    email,
    name: z.string().min(3).trim(),
    user: field(z.object({ email, age: z.number() }), { reducer: reducers.merge }),
  });
  const state = Form.update(Form.create({ name: "a  ", user: { age: 1 } }), { user: { age: 2 } });
  expect(Form.parse(Form.serialize(state))).toEqual({
    email: "",
    name: "a",
    user: { email: "", age: 2 },
  });
  expect(failure(() => Form.fromData({ ...state, email: "x" }))).toMatch(/"email" is not valid/);
});

describe("versions", () => {
  const V1 = defineState({ name: z.string() });
  const V3 = defineState(
    { title: z.string(), tags: z.array(z.string()), seen: field(z.boolean(), { default: false }) },
    {
      version: 3,
      migrations: { 1: ({ name }) => ({ title: name }), 2: (old) => ({ ...old, tags: [] }) },
    },
  );
  const old = V1.serialize(V1.create({ name: "tides" }));

  test("migrations run in order on read, and new fields take their defaults", () => {
    expect(V3.parse(old)).toEqual({ title: "tides", tags: [], seen: false });
    expect(V3.migrate({ title: 5 }, 2)).toEqual({ title: 5, tags: [] });
  });

  test.each([
    [() => V1.parse(V3.serialize(V3.parse(old))), "version 3, which is newer than this schema's 1"],
    [
      () => V1.parse(old.replace('"shale_state":1', '"shale_state":2')),
      "this release reads format 1",
    ],
    [() => V1.parse(old.slice(0, -3)), "is not whole JSON"],
    [() => V1.parse('{"name":"tides"}'), "was not written by serialize"],
    [() => V1.parse(old.replace('"version":1,', "")), "has no version"],
    [() => defineState({}, { version: 2 }).parse(old), "no migration from 1"],
    [() => defineState({}).parse(old), '"name" does not exist'],
    [
      () => defineState({}, { version: 2, migrations: { 1: () => {} } }).parse(old),
      "migration from version 1",
    ],
  ])("what cannot be read is refused: %#", (read, problem) => {
    expect(failure(read)).toContain(problem);
  });
});

describe("encryption", () => {
  const [oldKey, newKey] = ["o".repeat(32), new Uint8Array(32).fill(1)];
  const secret = field(z.unknown().optional(), { encrypted: true });
  const withKey = (key) => defineState({ user: z.string(), card: secret, pin: secret }, { key });
  const Account = withKey(oldKey);
  const state = Account.create({ user: "ada", card: "4111-1111", pin: 1234n });
  const text = Account.serialize(state);

  test("only the marked fields are hidden, and differently each time", () => {
    expect(text).toContain('"user":"ada"');
    expect(text).not.toContain("4111-1111");
    expect(Account.serialize(state)).not.toBe(text);
    expect(Account.parse(text)).toEqual(state);
  });

  test("the first key of a list encrypts, and any decrypts", () => {
    const Rotated = withKey(() => [newKey, `${oldKey}\n`]);
    expect(withKey(newKey).parse(Rotated.serialize(Rotated.parse(text)))).toEqual(state);
  });

  test("a missing, short or wrong key is named", () => {
    expect(failure(() => withKey(undefined).serialize(state))).toMatch(
      /^forbidden.*"card".*no key/,
    );
    expect(failure(() => withKey([undefined, oldKey]).seal(1))).toMatch(/no key/);
    expect(failure(() => withKey("hunter2").seal(1))).toMatch(/32 or more/);
    expect(failure(() => withKey(newKey).parse(text))).toMatch(
      /"card" was encrypted with another key/,
    );
  });

  test("a value that was changed, or moved to another field, is refused", () => {
    const stored = JSON.parse(text);
    const { card, pin } = stored.sealed;
    for (const bad of [pin, { ...card, data: card.data.slice(4) }]) {
      const changed = JSON.stringify({ ...stored, sealed: { card: bad } });
      expect(failure(() => Account.parse(changed))).toMatch(/"card" cannot be decrypted/);
    }
  });

  test("seal hides any value, but only for a schema with an encrypted field", () => {
    const value = { at: new Date(1), card: "4111-1111" };
    const sealed = Account.seal(value);
    expect(JSON.stringify(sealed)).not.toContain("4111-1111");
    expect(Account.unseal(sealed)).toEqual(value);
    expect(Account.unseal(value)).toBe(value);
    expect(defineState({}).seal(value)).toBe(value);
    expect(failure(() => defineState({}).unseal(sealed))).toMatch(/no key/);
  });

  test("a nested state's secrets stay encrypted, with its key", () => {
    const Outer = defineState({ account: Account });
    const nested = Outer.serialize(Outer.create({ account: state }));
    expect(nested).not.toContain("4111-1111");
    expect(Outer.parse(nested).account).toEqual(state);
  });
});

test("a state that was updated is in the same order as when it is read back", () => {
  const pair = z.object({ a: z.number().optional(), b: z.number() });
  const Ordered = defineState({
    late: z.string().optional(),
    inner: defineState(pair.shape),
    replaced: pair,
    merged: field(pair, { reducer: reducers.merge }),
  });
  const state = Ordered.update(
    Ordered.create({ inner: { b: 1 }, replaced: { b: 1 }, merged: { b: 1 } }),
    { late: "x", inner: { a: 2 }, replaced: { b: 2, a: 2 }, merged: { a: 2 } },
  );
  expect(JSON.stringify(state)).toBe(JSON.stringify(Ordered.parse(Ordered.serialize(state))));
});

describe("mistakes in storing", () => {
  const Card = defineState(
    { card: field(z.string(), { encrypted: true }) },
    { key: "k".repeat(32) },
  );
  const state = Card.create({ card: "4111é" });

  test("what is not a state is not written, so nothing is lost or left in the clear", () => {
    expect(failure(() => Card.serialize(Promise.resolve(state)))).toMatch(/not a promise/);
    expect(failure(() => Card.serialize([state]))).toMatch(/not a list/);
    expect(failure(() => Card.serialize({ state }))).toMatch(/"state" does not exist/);
  });

  test.each(["utf8", "utf16le"])("a file's bytes are read, as %s with a BOM", (encoding) => {
    expect(Card.parse(Buffer.from(`\ufeff${Card.serialize(state)}\r\n`, encoding))).toEqual(state);
  });

  test("foreign text is not repeated in the error", () => {
    expect(() => Card.parse("KEY=hunter2")).toThrow(
      expect.toSatisfy((error) => /not whole JSON/.test(error) && !/hunter2/.test(inspect(error))),
    );
  });
});
