import { message, stream } from "@shalejs/core";
import { beforeAll, describe, expect, test } from "vitest";
import { certificate, client, collector, tokenIssuer } from "../fixtures/peers.ts";
import { fixture, folder, listening, logLines, shale } from "../fixtures/shale.ts";

const serve = (module, flags = [], env = {}) =>
  listening(["serve", fixture(module), "--listen", "http://127.0.0.1:0", ...flags], { env });
const ask = (url, options, call) => client(url, options).process(message("hi"), call);

describe("a server with every flag", () => {
  let server;
  let issuer;
  let tls;
  beforeAll(async () => {
    [issuer, tls] = await Promise.all([tokenIssuer(), certificate()]);
    const path = folder(tls);
    const flags = [
      ["--listen", "grpcs://127.0.0.1:0", "--tls-cert", path("cert"), "--tls-key", path("key")],
      ["--token-env", "ANN", "--delegate-token-env", "GATEWAY"],
      ["--jwks-url", issuer.jwksUrl, "--jwt-audience", "agents"],
      ["--allow-origin", "https://app.example", "--content", "text", "--metrics-port", "0"],
    ];
    server = await serve("agents.ts", flags.flat(), { ANN: "a", GATEWAY: "g" });
  });
  const whoami = async (token) => {
    const { content } = await ask(server.urls[0], { name: "whoami", token }, { userId: "bob" });
    return content.user;
  };

  test("serves named, listed and default exports at the URLs that it prints", async () => {
    expect(server.output.stdout).toMatch(/^Serving held, whoami, broken, crash, shout\n/);
    const options = { name: "shout", token: "a", tls: { ca: tls.cert } };
    expect((await ask(server.urls[1], options)).content).toBe("HI");
  });

  test("knows callers by token or JWT, and lets only a delegate speak for others", async () => {
    await expect(whoami(undefined)).rejects.toMatchObject({ code: "unauthenticated" });
    expect(await whoami("a")).toBe("ANN");
    expect(await whoami("g")).toBe("bob");
    expect(await whoami(await issuer.sign({ sub: "cleo" }))).toBe("cleo");
  });

  test("sends structured content as text to a client that is not Shale's", async () => {
    const response = await fetch(`${server.urls[0]}/process?agent=whoami`, {
      method: "POST",
      headers: { authorization: "Bearer a", "content-type": "application/json" },
      body: JSON.stringify({ content: "hi" }),
    });
    expect(await response.json()).toMatchObject({ content: '{"user":"ANN"}' });
  });

  test("answers only the listed web pages", async () => {
    const from = (origin) =>
      ask(server.urls[0], { name: "whoami", token: "a", headers: { origin } });
    await from("https://app.example");
    await expect(from("https://other.example")).rejects.toMatchObject({ code: "forbidden" });
  });

  test("logs an unexpected error as JSON, and keeps it from the caller", async () => {
    await expect(ask(server.urls[0], { name: "broken", token: "a" })).rejects.toThrow(
      /server's log/,
    );
    const [line] = logLines(await server.prints("stderr", /swordfish.*\n/));
    expect(line).toMatchObject({ level: "error", agent: "broken" });
    expect(line.err.stack).toContain("agents.ts");
  });

  test("counts each call once, also for an agent with a metrics layer of its own", async () => {
    const counts = async () => {
      const text = await (await fetch(server.metricsUrl)).text();
      const pattern = (name) => RegExp(`requests_total{agent="${name}",status="success"} (\\d+)`);
      return ["shout", "whoami"].map((name) => Number(pattern(name).exec(text)?.[1] ?? 0));
    };
    const before = await counts();
    for (const name of ["shout", "whoami"]) await ask(server.urls[0], { name, token: "a" });
    expect(await counts()).toEqual(before.map((count) => count + 1));
  });
});

describe.concurrent("stopping", () => {
  async function heldCall(server) {
    const held = stream(client(server.urls[0], { name: "held" }), message("hi"));
    await held[Symbol.asyncIterator]().next();
    return held;
  }

  test("finishes calls in flight, closes the agents, sends its spans and exits with 0", async () => {
    const spans = await collector();
    const server = await serve("agents.ts", ["--otlp-endpoint", spans.url, "--grace-ms", "60000"]);
    const held = await heldCall(server);
    server.child.kill("SIGTERM");
    await server.prints("stderr", /Draining/);
    await expect(ask(server.urls[0], { name: "shout" })).rejects.toMatchObject({
      code: "unavailable",
    });
    expect(server.output.stdout).not.toContain("closed");

    server.child.kill("SIGUSR2");
    expect((await held.reply()).content).toBe("finished");
    expect((await server.ended).code).toBe(0);
    expect(server.output.stdout).toMatch(/closed\n$/);
    expect(spans.received()).toContain("agent.held.process");
  });

  test("cancels what outlasts the grace period", async () => {
    const server = await serve("agents.ts", ["--grace-ms", "10"]);
    const held = await heldCall(server);
    server.child.kill("SIGINT");
    await expect(held.reply()).rejects.toMatchObject({ code: "unavailable" });
    expect((await server.ended).code).toBe(0);
  });

  test("ends the grace period when it is asked again", async ({ onTestFinished }) => {
    const server = await serve("agents.ts", ["--grace-ms", "600000"]);
    const held = await heldCall(server);
    const insisting = setInterval(() => server.child.kill("SIGINT"), 100);
    onTestFinished(() => clearInterval(insisting));
    await expect(held.reply()).rejects.toMatchObject({ code: "unavailable" });
  });

  test("sends the spans of an SDK that the module started", async () => {
    const spans = await collector();
    const server = await serve("own-tracing.mjs", [], { COLLECTOR: spans.url });
    await ask(server.urls[0]);
    server.child.kill("SIGTERM");
    expect((await server.ended).code).toBe(0);
    expect(spans.received()).toContain("agent.traced.process");
  });

  test("drains and exits with 1 after an error that nothing caught", async () => {
    const server = await serve("agents.ts");
    await ask(server.urls[0], { name: "crash" });
    const { code, stderr } = await server.ended;
    expect(code).toBe(1);
    expect(logLines(stderr)[0]).toMatchObject({
      level: "fatal",
      err: { message: "No one awaits this." },
    });
  });
});

describe.concurrent("refusing to start", () => {
  test.each([
    [["--listen", "http://0.0.0.0:0"], /Other machines.*--allow-unauthenticated/],
    [["--listen", "http://0.0.0.0:0", "--allow-unauthenticated"], /Cannot read missing.ts/],
    [["--token-env", "SHALE_UNSET"], /SHALE_UNSET, which is unset/],
    [["--listen", "https://127.0.0.1:0"], /--tls-cert/],
    [["--jwt-issuer", "me"], /--jwt-issuer needs --jwks-url/],
  ])("%j", async (flags, problem) => {
    // The module is missing, so that nothing would listen even if the check let this through.
    const { code, stderr } = await shale(["serve", "missing.ts", ...flags]);
    expect(code).toBe(1);
    expect(stderr).toMatch(problem);
  });
});
