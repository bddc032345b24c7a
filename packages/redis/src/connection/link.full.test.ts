import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { inspect } from "node:util";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { freePort } from "../../../../scripts/machine/daemon.ts";
import { redis, run } from "../../../../scripts/machine/index.ts";
import { connectRedis } from "../connect-redis.ts";
import {
  closedAfterTest,
  connected,
  eventually,
  freshUrl,
  PATIENT,
  useServer,
} from "../fixtures/servers.ts";
import { parseAddress } from "./address.ts";
import { Link } from "./link.ts";

const server = useServer(() => redis({ password: "p/w@#%secret" }));

function counter(options, url = freshUrl(server)) {
  const link = closedAfterTest(new Link(parseAddress(url), { ...PATIENT, ...options }));
  const count = () => link.evaluate('return redis.call("INCR", KEYS[1])', [link.prefix]);
  return { link, count };
}

it("keeps the order of scripts, from before it has connected and through a lost script cache", async () => {
  const { link, count } = counter();
  const counts = [];
  for (let index = 0; index < 300; index++) {
    counts.push(count());
    if (index % 30 === 0) link.send("", (client) => client.script("FLUSH"));
    if (index % 7 === 6) await counts[index - 5];
  }
  expect(await Promise.all(counts)).toEqual(counts.map((_, index) => index + 1));
});

it("finishes the commands under way when it is closed, and takes no more", async () => {
  const { link, count } = counter();
  const pending = count();
  await link.close();
  expect(await pending).toBe(1);
  await expect(count()).rejects.toThrow("this connection was closed");
});

it("does not blame Redis for a stall of this process", async () => {
  const { count } = counter({ timeoutMs: 700 });
  await eventually(count).toBeGreaterThan(0);
  const pending = count();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
  expect(await pending).toBeGreaterThan(1);
});

it("waits once for a frozen Redis, sends it nothing more, and says when it is back", async () => {
  const statuses = [];
  const { count } = counter({ timeoutMs: 700, onStatusChange: ({ up }) => statuses.push(up) });
  let before = 0;
  await eventually(async () => (before = await count())).toBeGreaterThan(0);
  await server.freeze(async () => {
    await expect(count()).rejects.toThrow("did not answer within 700 ms");
    // With no timer to end them, these would hang if they waited.
    vi.useFakeTimers();
    const refusals = await Promise.allSettled(Array.from({ length: 100 }, count));
    vi.useRealTimers();
    expect(new Set(refusals.map(({ reason }) => reason.code))).toEqual(new Set(["unavailable"]));
  });
  expect(statuses.at(-1)).toBe(false);
  await eventually(count).toBeLessThanOrEqual(before + 2);
  await eventually(() => count().then(() => statuses.slice(-2))).toEqual([false, true]);
});

it("fails no command that comes while a dropped connection is replaced", async () => {
  const { link, count } = counter();
  await count();
  const counted = new Promise((resolve) => link.client.once("close", () => resolve(count())));
  await server.command("client", "kill", "type", "normal");
  expect(await counted).toBe(2);
});

it("follows its name to the new primary when its server becomes a replica", async () => {
  const [old, promoted] = await Promise.all([1, 2].map(() => redis({ password: "same" })));
  for (const { stop } of [old, promoted]) onTestFinished(stop);
  let primary = old;
  const name = createServer((socket) => {
    pipeline(socket, connect(primary.port, "127.0.0.1"), socket, () => {});
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void name.close());
  await once(name, "listening");
  const { count } = counter({}, old.url.replace(`:${old.port}/`, `:${name.address().port}/`));
  expect([await count(), await count()]).toEqual([1, 2]);

  primary = promoted;
  await old.command("replicaof", "127.0.0.1", `${promoted.port}`);
  await expect(count()).rejects.toThrow(/READONLY.*name the primary/);
  await eventually(count).toBe(1);
});

describe("a wrong URL", () => {
  it.each([
    [(url) => url.replace("secret", "secrets"), /WRONGPASS.*Check the user and password/],
    [(url) => url.replace(/:p.*@/, ""), /NOAUTH.*Check the user and password/],
    [(url) => url.replace(/0$/, "99"), /DB index is out of range/],
    [(url) => `${url}?cluster=true`, /take cluster=true out/],
  ])("gives the cause, and no password (%#)", async (change, text) => {
    const error = await connected(change(server.url))
      .ping()
      .catch((thrown) => thrown);
    expect(error.message).toMatch(text);
    expect(inspect(error)).not.toMatch("secret");
  });

  it("is warned of, once, if no one listens", async () => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const wrong = closedAfterTest(connectRedis(server.url.replace("secret", "")));
    for (let round = 0; round < 3; round++) await expect(wrong.ping()).rejects.toThrow();
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^Redis at/), expect.anything()]]);
  });
});

it("speaks TLS, and only to a server whose authority it knows", async () => {
  const folder = mkdtempSync(join(tmpdir(), "shale-tls-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [cert, key] = ["cert.pem", "key.pem"].map((name) => join(folder, name));
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=redis";
  const files = ["-out", cert, "-keyout", key, "-addext", "subjectAltName=IP:127.0.0.1"];
  await run("openssl", [...request.split(" "), ...files]);
  await run("chmod", ["-R", "a+rX", folder]);
  const port = await freePort();
  const flags = ["--tls-port", `${port}`, "--tls-cert-file", cert, "--tls-key-file", key];
  const secure = await redis({ flags: [...flags, "--tls-auth-clients", "no"] });
  onTestFinished(secure.stop);

  const url = secure.url.replace("redis:", "rediss:").replace(`:${secure.port}/`, `:${port}/`);
  await expect(connected(url).ping()).rejects.toThrow(/self.signed.*ca=FILE/);
  await expect(connected(`${url}?ca=${cert}`).ping()).resolves.toBeUndefined();
});
