import { once } from "node:events";
import { connect } from "node:net";
import { message, wrap } from "@shalejs/core";
import { Gauge, Registry } from "prom-client";
import { expect, it, onTestFinished, vi } from "vitest";
import { echo } from "../fixtures/agents.ts";
import { initMetrics, metrics } from "../index.ts";

async function start(options) {
  const server = await initMetrics({ port: 0, ...options });
  onTestFinished(() => server.close());
  return server;
}

it("serves what metrics() records, on loopback", async () => {
  const { url, port } = await start();
  await wrap(echo, metrics()).process(message("hi"));
  const response = await fetch(`${url}?scraper=1`);

  expect(url).toBe(`http://127.0.0.1:${port}/metrics`);
  expect(response.headers.get("content-type")).toContain("version=0.0.4");
  expect(await response.text()).toContain('shale_requests_total{agent="echo",status="success"} 1');
});

it("refuses other paths and methods", async () => {
  const { url } = await start();
  expect((await fetch(new URL("/", url))).status).toBe(404);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
});

it("fails only the scrape in which a metric throws, and does not quote it", async () => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const registry = new Registry();
  const collect = vi.fn().mockRejectedValueOnce(new Error("secret"));
  new Gauge({ name: "depth", help: "Theirs.", registers: [registry], collect });
  const { url } = await start({ registry });

  const failed = await fetch(url);
  expect(failed.status).toBe(500);
  expect(await failed.text()).not.toContain("secret");
  expect(await (await fetch(url)).text()).toContain("depth 0");
});

it("names a port that is in use", async () => {
  const { port } = await start();
  await expect(initMetrics({ port })).rejects.toThrow(`port ${port} of 127.0.0.1: it is in use.`);
});

it("closes though a client is halfway through a request", async () => {
  const server = await start();
  const socket = connect(server.port, "127.0.0.1").on("error", () => {});
  await once(socket, "connect");
  socket.resume().write("GET /metrics HTTP/1.1\r\n");
  await server.close();
  await vi.waitFor(() => expect(socket.destroyed).toBe(true), 10_000);
});

it.each([-1, 70_000, "9464"])("refuses the port %j", async (port) => {
  await expect(initMetrics({ port })).rejects.toThrow(
    "port must be a whole number from 0 to 65535",
  );
});

it("frees its port when it is disposed of", async () => {
  const server = await start();
  await server[Symbol.asyncDispose]();
  expect((await start({ port: server.port })).port).toBe(server.port);
});
