import { createFixRuntime } from "@shalejs/fixes";
import { beforeAll, expect, it, onTestFinished } from "vitest";
import { postgres, redis } from "../../../../scripts/machine/index.ts";
import { cleanups, listening, logLines } from "../fixtures/shale.ts";

let news;
let servers;
beforeAll(async () => {
  const database = await postgres();
  news = await redis();
  cleanups.push(database.stop, news.stop);
  const args = ["dashboard", "--port", "0", "--store", database.url];
  servers = await Promise.all([
    listening([...args, "--redis", news.url]),
    listening([...args, "--redis-env", "NEWS"], { env: { NEWS: news.url } }),
  ]);
}, 300_000);

const eventually = (read) => expect.poll(read, { timeout: 30_000 });

async function send({ urls }, method, path, body?) {
  const headers = { "content-type": "application/json" };
  const response = await fetch(urls[0] + path, { method, headers, body: JSON.stringify(body) });
  expect(response.ok).toBe(true);
  return response.json();
}

function record(server, traceId) {
  const startTimeUnixNano = `${Date.now()}000000`;
  const spans = [{ traceId, spanId: "1".repeat(16), name: "job", startTimeUnixNano }];
  return send(server, "POST", "/v1/traces", { resourceSpans: [{ scopeSpans: [{ spans }] }] });
}

/** Listens as a page does, and gives a function for the events since the opening `reset`. */
async function pageOn({ urls }) {
  const controller = new AbortController();
  onTestFinished(() => controller.abort());
  const { body } = await fetch(`${urls[0]}/api/live`, { signal: controller.signal });
  let text = "";
  const sink = new WritableStream({
    write(chunk) {
      text += chunk;
    },
  });
  body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(sink)
    .catch(() => {});
  return () => [...text.matchAll(/^data: (.*)\n/gm)].slice(1).map(([, data]) => JSON.parse(data));
}

it("tells each server's pages of the runs that the other took in", async () => {
  for (const [from, to, id] of [
    [servers[0], servers[1], "a".repeat(32)],
    [servers[1], servers[0], "b".repeat(32)],
  ]) {
    const heard = await pageOn(to);
    await record(from, id);
    await eventually(heard).toContainEqual({ type: "runs", ids: [id] });
    expect((await send(to, "GET", "/api/runs")).items).toContainEqual(
      expect.objectContaining({ id }),
    );
  }
});

it("tells the other's pages and runtimes of a fix, and of its rollback", async () => {
  const [a, b] = servers;
  const never = { refreshMs: 3_600_000, cacheTtlMs: 7_200_000 };
  const runtime = createFixRuntime({ source: b.urls[0], ...never });
  onTestFinished(() => runtime.close());
  await runtime.start();
  const inForce = () => runtime.list().map(({ id }) => id);
  await send(a, "POST", "/v1/fixes", { id: "again", type: "retry", config: {} });

  for (const [request, ids] of [
    [["POST", "/v1/deployments", { fixId: "again" }], ["again"]],
    [["DELETE", "/v1/deployments/again"], []],
  ]) {
    const heard = await pageOn(b);
    await send(a, ...request);
    await eventually(heard).toContainEqual({ type: "fixes" });
    await eventually(inForce).toEqual(ids);
  }
});

it("takes runs in while Redis is down, and has pages read again when it is back", async () => {
  const [a, b] = servers;
  const heard = await pageOn(b);
  await news.crash(async () => {
    await record(a, "c".repeat(32));
    await a.prints("stderr", /Redis at .* is unavailable/);
  });
  await eventually(heard).toContainEqual({ type: "reset" });
  expect((await send(b, "GET", "/api/runs")).items[0].id).toBe("c".repeat(32));
  await eventually(() => record(a, "d".repeat(32)).then(heard)).toContainEqual({
    type: "runs",
    ids: ["d".repeat(32)],
  });
});

it("stops on a signal while Redis is frozen, with a log of JSON and no password", async () => {
  await news.freeze(async () => {
    for (const { child } of servers) child.kill("SIGTERM");
    const endings = await Promise.all(servers.map(({ ended }) => ended));
    expect(endings.map(({ code }) => code)).toEqual([0, 0]);
    const log = JSON.stringify(logLines(endings[0].stderr));
    expect(log).toContain("is unavailable");
    expect(log).not.toContain(new URL(news.url).password);
  });
});
