import { writeFileSync } from "node:fs";
import { defineAgent, message, reply } from "@shalejs/core";
import { createLogger } from "@shalejs/observability";
import { expect, test } from "vitest";
import { certificate, client, served, tokenIssuer } from "../fixtures/peers.ts";
import { cleanups, folder } from "../fixtures/shale.ts";
import { Gateway } from "./gateway.ts";

const echo = defineAgent("echo", (input) => reply(input.content));

async function start(config, files = {}) {
  const text = JSON.stringify({ listen: "http://127.0.0.1:0", ...config });
  const path = folder({ ...files, "g.json": text });
  const gateway = new Gateway(path("g.json"), false);
  cleanups.push(() => gateway.close());
  const server = await served(gateway.agents, { ...gateway.options, onError() {} });
  return {
    ask: (options) => client(server.urls[0], options).process(message("hi")),
    /** Gives what the gateway logs. */
    reload(changedFiles = {}) {
      for (const [name, content] of Object.entries(changedFiles))
        writeFileSync(path(name), content);
      const logged = [];
      const write = (line) => logged.push(JSON.parse(line).msg);
      gateway.reload(server, createLogger({ destination: { write } }));
      return logged;
    },
  };
}

test("a reload keeps the signing keys, so it is safe while their issuer is down", async () => {
  const [issuer, { urls }] = await Promise.all([tokenIssuer(), served(echo)]);
  const auth = { jwt: { jwksUrl: issuer.jwksUrl, audience: "agents" } };
  const { ask, reload } = await start({ auth, agents: { echo: { remote: urls } } });
  const token = await issuer.sign({ sub: "ann" });
  await ask({ token });
  issuer.down = true;
  expect(reload()).toEqual(["Reloaded."]);
  expect((await ask({ token })).content).toBe("hi");
});

test("a reload takes up a renewed client certificate", async () => {
  const [good, old] = await Promise.all([certificate(), certificate()]);
  const { urls } = await served(echo, {
    listen: "wss://127.0.0.1:0",
    tls: { ...good, ca: good.cert },
  });
  const agents = { echo: { remote: urls, tls: { ca: "ca", cert: "cert", key: "key" } } };
  const { ask, reload } = await start({ agents }, { ...old, ca: good.cert });
  await expect(ask()).rejects.toMatchObject({ code: "unavailable" });
  reload(good);
  expect((await ask()).content).toBe("hi");
});

test("a reload warns that the gateway's own renewed certificate is not served yet", async () => {
  const [old, renewed, { urls }] = await Promise.all([certificate(), certificate(), served(echo)]);
  const config = { listen: "wss://127.0.0.1:0", tls: { cert: "cert", key: "key" } };
  const { ask, reload } = await start({ ...config, agents: { echo: { remote: urls } } }, old);
  expect(reload(renewed)).toEqual([expect.stringMatching(/until a restart/), "Reloaded."]);
  expect((await ask({ tls: { ca: old.cert } })).content).toBe("hi");
});
