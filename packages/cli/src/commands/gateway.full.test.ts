import { writeFileSync } from "node:fs";
import { defineAgent, message, reply, stream } from "@shalejs/core";
import { bearerAuth } from "@shalejs/remote";
import { deferred } from "@shalejs/wire";
import { beforeAll, describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { certificate, client, collector, served, tokenIssuer } from "../fixtures/peers.ts";
import { folder, listening, logLines, shale } from "../fixtures/shale.ts";

const SCHEMES = ["http", "grpc", "ws"];
const LISTEN = SCHEMES.map((scheme) => `${scheme}://127.0.0.1:0`);

const holds = new Map();
let runs = 0;
let behind;
beforeAll(async () => {
  const agents = [
    defineAgent("count", (_, call) => reply(`${call.userId} ${++runs}`)),
    defineAgent("echo", (input) => reply(input.content)),
    defineAgent("held", async ({ content }, call) => {
      const { release, cancelled } = holds.get(content);
      call.onCancel(cancelled.resolve);
      await call.emit("one");
      await release.promise;
      await call.emit("two");
      return reply(new Map([["exact", 1n]]));
    }),
  ];
  const auth = bearerAuth({ g: { userId: "gateway", scopes: ["agent:execute", "user:delegate"] } });
  behind = (await served(agents, { listen: LISTEN, auth })).urls;
});

const route = (name, more) => ({ remote: behind[2], name, token: "g", ...more });
const heldRoutes = (more) =>
  Object.fromEntries(
    SCHEMES.map((name, at) => [name, route("held", { remote: behind[at], ...more })]),
  );
const ask = async (url, options, call, content = "hi") =>
  (await client(url, options).process(message(content), call)).content;

/** Starts a stream, and reads its first chunk. */
async function hold(url, options) {
  const id = String(holds.size);
  holds.set(id, { release: deferred(), cancelled: deferred() });
  const streamed = stream(client(url, options), message(id));
  const chunks = streamed[Symbol.asyncIterator]();
  expect((await chunks.next()).value.content).toBe("one");
  const finish = async () => {
    holds.get(id).release.resolve();
    expect((await chunks.next()).value.content).toBe("two");
    expect((await streamed.reply()).content).toEqual(new Map([["exact", 1n]]));
  };
  return { finish, leave: () => chunks.return().then(() => holds.get(id).cancelled.promise) };
}

/** Holds a stream from each transport to each. */
const holdAll = (urls, options) =>
  Promise.all(urls.flatMap((url) => SCHEMES.map((name) => hold(url, { name, ...options }))));

async function gateway(config, files = {}) {
  const path = folder({ ...files, "gateway.yaml": stringify(config) })("gateway.yaml");
  const running = await listening(["gateway", path], { env: { ANN: "a" } });
  /** Gives the line that the gateway logs of the reload. */
  const reload = async (next) => {
    writeFileSync(path, typeof next === "string" ? next : stringify(next));
    const from = running.output.stderr.length;
    running.child.kill("SIGHUP");
    return logLines(await running.prints("stderr", /reloaded\..*\n/i, from)).at(-1);
  };
  return { ...running, reload };
}

describe("a gateway with auth, TLS and telemetry", () => {
  let running;
  let issuer;
  let spans;
  let tls;
  beforeAll(async () => {
    [issuer, spans, tls] = await Promise.all([tokenIssuer(), collector(), certificate()]);
    const gone = await served(defineAgent("gone", () => reply("")));
    await gone.close();
    const config = {
      listen: [...LISTEN, "https://127.0.0.1:0"],
      tls: { cert: "cert", key: "key" },
      auth: {
        tokens: [
          { token: `\${ANN}`, userId: "ann" },
          { token: "b", userId: "bob", scopes: ["agent:execute", "admin"] },
          { token: "d", userId: "app", scopes: ["agent:execute", "user:delegate"] },
        ],
        jwt: { jwksUrl: issuer.jwksUrl, audience: "agents" },
      },
      metrics: { port: 0 },
      tracing: { otlpEndpoint: spans.url },
      graceMs: 60_000,
      agents: {
        ...heldRoutes({ use: ["resilient"] }),
        count: route(undefined),
        cached: route("count", { use: ["cache"] }),
        once: route("count", { use: ["idempotent"] }),
        admin: route("echo", { scopes: ["admin"] }),
        replicas: route("echo", { remote: [gone.urls[0], behind[0]] }),
        rescued: { remote: gone.urls[0], use: [{ fallback: { to: route("echo") } }] },
        down: { remote: gone.urls[0] },
      },
    };
    running = await gateway(config, tls);
  });
  const as = (token, name, call) => ask(running.urls[0], { name, token }, call);

  test("streams from each transport to each, chunk by chunk and with exact values", async () => {
    const streams = await holdAll(running.urls.slice(0, 3), { token: "a" });
    await Promise.all(streams.map(({ finish }) => finish()));
  });

  test("cancels the work behind it when a caller leaves", async () => {
    const streams = await holdAll(running.urls.slice(0, 1), { token: "a" });
    await Promise.all(streams.map(({ leave }) => leave()));
  });

  test("serves TLS", async () => {
    const options = { name: "admin", token: "b", tls: { ca: tls.cert } };
    expect(await ask(running.urls[3], options)).toBe("hi");
  });

  test("passes on the verified user, and a claimed one only from a delegate", async () => {
    const claim = { userId: "bob" };
    expect(await as("a", "count", claim)).toMatch(/^ann /);
    expect(await as(await issuer.sign({ sub: "cleo" }), "count", claim)).toMatch(/^cleo /);
    expect(await as("d", "count", claim)).toMatch(/^bob /);
    await expect(as("g", "count")).rejects.toMatchObject({ code: "unauthenticated" });
    await expect(as("a", "admin")).rejects.toMatchObject({ code: "forbidden" });
  });

  test.each(["cached", "once"])("keeps each user's entries apart in %s", async (name) => {
    const call = { sessionId: "s", idempotencyKey: "k", userId: "ann" };
    const anns = await as("a", name, call);
    expect(await as("a", name, call)).toBe(anns);
    expect(await as("b", name, call)).toMatch(/^bob /);
    expect(await as("d", name, { ...call, userId: "dan" })).toMatch(/^dan /);
    expect(await as("d", name, { ...call, userId: "eve" })).toMatch(/^eve /);
  });

  test("moves on to a replica or a fallback, and keeps inner addresses to its log", async () => {
    for (const name of ["replicas", "replicas", "rescued"]) expect(await as("a", name)).toBe("hi");
    const error = await as("a", "down").catch((thrown) => thrown);
    expect(error.code).toBe("unavailable");
    expect(error.message).not.toContain("127.0.0.1");
    await running.prints("stderr", /connection to http:\/\/127.0.0.1/);
  });

  test("counts calls under its own names for them", async () => {
    await as("a", "rescued");
    const text = await (await fetch(running.metricsUrl)).text();
    expect(text).toMatch(/shale_requests_total{agent="rescued",status="success"} [1-9]/);
  });

  test("drains on SIGTERM, and sends its last spans", async () => {
    const held = await hold(running.urls[1], { name: "ws", token: "a" });
    running.child.kill("SIGTERM");
    await running.prints("stderr", /Draining/);
    await held.finish();
    expect((await running.ended).code).toBe(0);
    expect(spans.received()).toMatch(/shale-gateway.*agent\.ws\.process/s);
  });
});

describe("reloading", () => {
  let running;
  let config;
  beforeAll(async () => {
    const auth = { tokens: [{ token: "a", userId: "ann" }] };
    const agents = { echo: route("echo"), cached: route("count", { use: ["cache"] }) };
    config = { listen: LISTEN, auth, agents };
    running = await gateway(config);
  });
  const withAgents = (agents) => ({ ...config, agents: { ...config.agents, ...agents } });
  const as = (token, name) => ask(running.urls[0], { name, token });

  test("lets streams finish on agents that are changed and then removed", async () => {
    await running.reload(withAgents(heldRoutes()));
    const streams = await holdAll(running.urls, { token: "a" });
    const changed = await running.reload(withAgents(heldRoutes({ use: ["retry"] })));
    expect(changed).toMatchObject({ msg: "Reloaded.", changed: SCHEMES, removed: [] });
    streams.push(...(await holdAll(running.urls, { token: "a" })));
    expect(await running.reload(config)).toMatchObject({ changed: [], removed: SCHEMES });
    await expect(as("a", "ws")).rejects.toMatchObject({ code: "not_found" });
    await Promise.all(streams.map(({ finish }) => finish()));
  });

  test("fails no call under load", async () => {
    let reloading = true;
    const keepCalling = async (url) => {
      const agent = client(url, { name: "echo", token: "a" });
      for (let n = 0; reloading; n++) expect((await agent.process(message(n))).content).toBe(n);
    };
    const keepReloading = async () => {
      for (let n = 0; n < 12; n++) {
        const echo = route("echo", { remote: behind[n % 3] });
        expect((await running.reload(withAgents({ echo }))).changed).toEqual(["echo"]);
        await as("a", "echo");
      }
      reloading = false;
    };
    await Promise.all([keepReloading(), ...[...running.urls, ...running.urls].map(keepCalling)]);
  });

  test("keeps the cache of an agent that did not change", async () => {
    const before = await as("a", "cached");
    await running.reload(withAgents({ more: route("echo") }));
    expect([await as("a", "cached"), await as("a", "more")]).toEqual([before, "hi"]);
  });

  test("replaces tokens, also for a connection that is open", async () => {
    const open = client(running.urls[2], { name: "echo", token: "a" });
    await open.process(message("hi"));
    await running.reload({ ...config, auth: { tokens: [{ token: "new", userId: "ann" }] } });
    await expect(open.process(message("hi"))).rejects.toMatchObject({ code: "unauthenticated" });
    expect(await as("new", "echo")).toBe("hi");
    await running.reload(config);
  });

  test.each([
    ["broken syntax", () => "agents: [", /gateway.yaml:1:\d+: /],
    [
      "a bad agent",
      () => withAgents({ extra: route("echo"), b: { remote: "x" } }),
      /agents.b.remote/,
    ],
    ["a new address", () => ({ ...config, listen: LISTEN[0] }), /listen: .*needs a restart/],
    ["no auth", () => ({ ...config, auth: undefined }), /auth: .*needs a restart/],
  ])("keeps the running config when the file has %s", async (_, next, problem) => {
    const line = await running.reload(next());
    expect(line).toMatchObject({ level: "error", problems: [expect.stringMatching(problem)] });
    expect(await as("a", "echo")).toBe("hi");
    await expect(as("a", "extra")).rejects.toMatchObject({ code: "not_found" });
    await expect(as(undefined, "echo")).rejects.toMatchObject({ code: "unauthenticated" });
  });
});

describe.concurrent("without serving", () => {
  const agent = "agents:\n  a:\n    remote: ws://127.0.0.1:9/?key=hunter2\n    token: hunter2\n";
  const path = folder({
    "public.yaml": `${agent}    use: [timeout: { ms: 5 }]\nlisten: http://0.0.0.0:0`,
    "bad.yaml": `${agent}    use: [magic]\ngraceMs: soon`,
  });

  test("--check passes a good file, and a public address only with the flag", async () => {
    const args = ["gateway", path("public.yaml"), "--check"];
    expect((await shale(args)).stderr).toMatch(/listen: Other machines/);
    const { code, stdout } = await shale([...args, "--allow-unauthenticated"]);
    expect([code, stdout]).toEqual([0, `${path("public.yaml")} is valid. It serves: a.\n`]);
  });

  test("--check prints a line for each problem", async () => {
    const { code, stderr } = await shale(["gateway", path("bad.yaml"), "--check"]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^shale: .*:5:11: agents.a.use\[0\]: .*\nshale: .*:6:1: graceMs: .*\n$/);
  });

  test("describe shows a file's layers, and none of its secrets", async () => {
    const { stdout } = await shale(["describe", path("public.yaml")]);
    expect(stdout).toBe("a\n└─ timeout  ms=5\n   └─ remote a  url=ws://127.0.0.1:9 name=a\n");
  });
});
