import { once } from "node:events";
import { createServer } from "node:http";
import { exportJWK, exportSPKI, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { expect, it, onTestFinished, vi } from "vitest";
import { jwtAuth } from "./jwt.ts";

const [issuer, other] = await Promise.all([generateKeyPair("ES256"), generateKeyPair("ES256")]);
const publicKey = await exportSPKI(issuer.publicKey);
const CLAIMS = { sub: "u1", aud: "agents", iss: "login", scope: "agent:execute billing" };
const PRINCIPAL = { userId: "u1", scopes: ["agent:execute", "billing"] };
const secondsFromNow = (seconds) => Math.floor(Date.now() / 1000) + seconds;

const sign = (claims = {}, { key = issuer.privateKey, alg = "ES256", kid = "first" } = {}) =>
  new SignJWT({ ...CLAIMS, ...claims }).setProtectedHeader({ alg, kid }).sign(key);
const check = async (auth, token) => auth({ token: await token, headers: {} });

async function keyServer() {
  const published = {
    keys: [{ ...(await exportJWK(issuer.publicKey)), kid: "first" }],
    reads: 0,
    up: true,
  };
  const server = createServer((_request, response) => {
    published.reads++;
    response.writeHead(published.up ? 200 : 500).end(JSON.stringify({ keys: published.keys }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const jwksUrl = `http://127.0.0.1:${server.address().port}/keys`;
  return { published, auth: jwtAuth({ jwksUrl, audience: "agents" }) };
}

it("reads the user and the scopes from the usual claims, or from those it is told", async () => {
  const auth = jwtAuth({ publicKey });
  expect(await check(auth, sign())).toEqual(PRINCIPAL);
  expect(await check(auth, sign({ scope: undefined, scp: PRINCIPAL.scopes }))).toEqual(PRINCIPAL);
  const custom = jwtAuth({ publicKey, userClaim: "email", scopesClaim: "roles" });
  expect(await check(custom, sign({ email: "e", roles: ["r", 7] }))).toEqual({
    userId: "e",
    scopes: ["r"],
  });
  await expect(check(custom, sign())).rejects.toThrow('no "email" claim');
});

it.each([
  ["has expired", () => sign({ exp: secondsFromNow(-60) })],
  ["is not valid yet", () => sign({ nbf: secondsFromNow(60) })],
  ["is for another service", () => sign({ aud: "other" })],
  ["is from another issuer", () => sign({ iss: "other" })],
  ["has another key's signature", () => sign({}, { key: other.privateKey })],
  [
    "uses the public key as a secret",
    () => sign({}, { key: Buffer.from(publicKey), alg: "HS256" }),
  ],
  ["has no signature", () => new UnsecuredJWT(CLAIMS).encode()],
  ["is no JWT", () => "a.b.c"],
  ["is missing", () => undefined],
])("refuses a token that %s", async (_, make) => {
  expect(
    await check(jwtAuth({ publicKey, issuer: "login", audience: "agents" }), make()),
  ).toBeUndefined();
});

it("reads published keys once, and again when the issuer adds one", async () => {
  const { published, auth } = await keyServer();
  expect(published.reads).toBe(0);
  const rotated = sign({}, { key: other.privateKey, kid: "second" });
  expect([await check(auth, sign()), await check(auth, rotated)]).toEqual([PRINCIPAL, undefined]);
  expect(published.reads).toBe(1);

  published.keys.push({ ...(await exportJWK(other.publicKey)), kid: "second" });
  vi.setSystemTime(Date.now() + 31_000);
  onTestFinished(() => vi.useRealTimers());
  expect(await check(auth, rotated)).toEqual(PRINCIPAL);
});

it("tells a caller to try again, and not that its token is bad, when the keys cannot be read", async () => {
  const { published, auth } = await keyServer();
  published.up = false;
  await expect(check(auth, sign())).rejects.toMatchObject({ code: "unavailable", retryable: true });
  published.up = true;
  expect(await check(auth, sign())).toEqual(PRINCIPAL);
});

it.each([
  [{}, "exactly one of"],
  [{ publicKey, secret: "x".repeat(32) }, "exactly one of"],
  [{ secret: "short" }, "can be guessed"],
  [{ publicKey: "./key.pem" }, "not a path"],
  [{ jwksUrl: "https://login.example/keys" }, "audience"],
  [{ jwksUrl: "http://login.example/keys", audience: "agents" }, "https"],
])("refuses bad options %#", (options, problem) => {
  expect(() => jwtAuth(options)).toThrow(problem);
});
