import { expect, it } from "vitest";
import { authenticate } from "./authenticator.ts";
import { bearerAuth } from "./bearer.ts";

const principal = { userId: "u1", scopes: ["agent:execute"] };
const auth = bearerAuth({ s3cret: principal });

it.each(["Bearer s3cret", "bearer  s3cret "])("accepts %j", async (authorization) => {
  expect(await authenticate(auth, { authorization })).toEqual(principal);
});

it.each([
  "s3cret",
  "Basic s3cret",
  "Bearer s3cre",
  "Bearer S3CRET",
  "Bearer constructor",
  undefined,
])("refuses %j", async (authorization) => {
  await expect(authenticate(auth, { authorization })).rejects.toMatchObject({
    code: "unauthenticated",
  });
});

it.each([
  [{}, "at least one token"],
  [{ [String(undefined)]: principal }, "is unset"],
  [{ "": principal }, "is unset"],
  [{ s3cret: { userId: "u1" } }, "scopes"],
])("refuses the tokens %j, and never quotes one", (tokens, problem) => {
  expect(() => bearerAuth(tokens)).toThrow(problem);
  expect(() => bearerAuth(tokens)).not.toThrow("s3cret");
});

it("does not take a loose answer from an authenticator for an identity", async () => {
  const loose = () => ({ userId: "u1", scopes: "admin:read" });
  await expect(authenticate(loose, {})).rejects.toThrow("must give { userId, scopes }");
});
