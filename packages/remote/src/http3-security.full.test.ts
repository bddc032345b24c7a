import { readdirSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineAgent, message, reply } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { bearerAuth } from "@shalejs/wire";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createCertificates } from "./fixtures/certificates.ts";
import { H3, udpSocket } from "./fixtures/http3.ts";
import { certificates, client, echo, failureOf, served, streamed } from "./fixtures/served.ts";

const stranger = await createCertificates();
const portOf = (url) => Number(new URL(url).port);
const said = async (agent, content = "hi") => (await agent.process(message(content))).content;

/** A new folder, and leave to change the environment, until the test ends. */
async function scratch() {
  const folder = await mkdtemp(join(tmpdir(), "shale-test-"));
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await rm(folder, { recursive: true });
  });
  return folder;
}

describe("h3 certificates", () => {
  it.each([
    ["the system's authorities", undefined],
    ["another authority", { ca: stranger.ca }],
  ])("refuses a server that %s did not sign, and sends it nothing", async (_name, tls) => {
    const leaf = scriptedAgent();
    const error = await failureOf(said((await served(H3, leaf)).client({ tls })));
    expect(error).toMatchObject({ code: "unavailable", retryable: false });
    expect(error.message).toContain("the server's certificate");
    expect(leaf.calls).toEqual([]);
  });

  it("trusts a custom authority in place of the system's", async () => {
    const system = join(await scratch(), "system.pem");
    await writeFile(system, certificates.ca);
    vi.stubEnv("SSL_CERT_FILE", system);
    const { client } = await served(H3, echo);
    expect(await said(client({ tls: undefined }))).toBe("hi");
    const error = await failureOf(said(client({ tls: { ca: stranger.server.cert } })));
    expect(error.message).toContain("not signed by a trusted authority");
    expect(process.env.SSL_CERT_FILE).toBe(system);
  });

  it("finds the authority in a bundle", async () => {
    const ca = Buffer.from(`${stranger.client.cert}\n${certificates.ca}`);
    expect(await said((await served(H3, echo)).client({ tls: { ca } }))).toBe("hi");
  });

  it("refuses a certificate for another name, and says how addresses are matched", async () => {
    const { client } = await served(H3, echo, { listen: "h3://127.0.0.2:0" });
    const { message } = await failureOf(said(client()));
    expect(message).toContain("not valid for 127.0.0.2. Over h3:// only DNS names are matched");
  });

  it("says when a key does not belong to its certificate", async () => {
    const tls = { cert: certificates.server.cert, key: stranger.server.key };
    await expect(served(H3, echo, { tls })).rejects.toThrow(/Cannot listen.*key values mismatch/);
  });

  it("keeps the key out of the shared temporary folder", async () => {
    const folder = await scratch();
    // Where the library would write it, if it were left to.
    const planted = `http3_${process.pid}_key.pem`;
    await writeFile(join(folder, planted), "");
    vi.stubEnv("TMPDIR", folder);
    expect(await said((await served(H3, echo)).client())).toBe("hi");
    expect(readdirSync(folder)).toEqual([planted]);
  });
});

describe("h3 ports", () => {
  it("binds only the host in its URL", async () => {
    const { url } = await served(H3, echo);
    expect((await udpSocket(portOf(url), "127.0.0.2")).address().port).toBe(portOf(url));
    await expect(udpSocket(portOf(url))).rejects.toThrow("EADDRINUSE");
  });

  it("leaves the TCP port of the same number to https", async () => {
    const { url } = await served({ ...H3, scheme: "https" }, echo);
    const listen = `h3://localhost:${portOf(url)}/ai`;
    expect(await said((await served(H3, echo, { listen })).client())).toBe("hi");
    expect(await said(client(H3, url))).toBe("hi");
  });

  it("says when the port is in use", async () => {
    const { url } = await served(H3, echo);
    await expect(served(H3, echo, { listen: url })).rejects.toThrow("the port is in use");
  });
});

describe("h3 auth and limits", () => {
  it("refuses a missing or wrong token, and gives the agent the verified user", async () => {
    const auth = bearerAuth({ secret: { userId: "u1", scopes: ["agent:execute"] } });
    const who = defineAgent("who", (_input, call) => reply(call.userId));
    const { client } = await served(H3, who, { auth });
    for (const token of [undefined, "wrong"]) {
      const error = await failureOf(said(client({ token }), "x".repeat(5_000_000)));
      expect(error.code).toBe("unauthenticated");
    }
    expect(await said(client({ token: "secret" }))).toBe("u1");
  });

  it.each(["server", "client"])("keeps the %s's size limit both ways", async (end) => {
    const sized = defineAgent("sized", async (input, call) => {
      const text = "x".repeat(Number.parseInt(input.content, 10));
      await call.emit(text);
      return reply(text);
    });
    const limit = { [end]: { maxMessageBytes: 10_000 } };
    const far = (await served(H3, sized, limit.server)).client(limit.client);
    const large = [
      () => said(far, "1".padEnd(3_000_000)),
      () => said(far, "3000000"),
      () => streamed(far, "3000000").reply,
    ];
    for (const call of large) expect((await failureOf(call())).code).toBe("too_large");
    expect(await said(far, "3")).toBe("xxx");
  });

  it("carries a message of 10 MiB", async () => {
    const text = "x".repeat(10 * 1024 * 1024);
    expect((await said((await served(H3, echo)).client(), text)) === text).toBe(true);
  });

  it("refuses calls past the server's limit for a connection", async () => {
    const leaf = scriptedAgent();
    const far = (await served(H3, leaf, { maxCallsPerConnection: 1 })).client();
    const first = said(far);
    const running = await leaf.next();
    expect((await failureOf(said(far))).code).toBe("overloaded");
    running.reply("done");
    expect(await first).toBe("done");
  });
});
