import { message, wrap } from "@shalejs/core";
import { resilient } from "@shalejs/middleware";
import { expect, it } from "vitest";
import { started } from "./fixtures/process.ts";
import { client } from "./fixtures/served.ts";

const CALLS = 100_000;
const IN_FLIGHT = 64;
const CALLS_BETWEEN_KILLS = 5000;

async function replicaAt(listen) {
  const process = started("replica", { listen });
  return { ...process, url: await process.said };
}

it.each([
  [["http", "grpc", "ws"], {}],
  [["h2c", "grpc", "grpc"], { multiplex: true }],
])(
  "loses and crosses none of 100,000 calls while replicas on %j are killed and restarted",
  async (schemes, options) => {
    const replicas = await Promise.all(
      schemes.map((scheme) => replicaAt(`${scheme}://127.0.0.1:0`)),
    );
    const agent = wrap(
      client(
        {},
        replicas.map(({ url }) => url),
        options,
      ),
      resilient(),
    );
    const answerers = new Set();
    const wrong = [];
    let sent = 0;
    let kills = 0;
    let restarting;

    async function killAndRestart() {
      const index = kills++ % replicas.length;
      const { child, ended, url } = replicas[index];
      child.kill("SIGKILL");
      await ended;
      replicas[index] = await replicaAt(url);
    }

    async function caller(userId) {
      while (sent < CALLS) {
        const number = ++sent;
        if (number % CALLS_BETWEEN_KILLS === 0) {
          // One at a time, with the other callers still calling.
          restarting = (restarting ?? Promise.resolve()).then(killAndRestart);
        }
        const { content } = await agent.process(message(number), { userId, timeoutMs: 60_000 });
        if (content.number !== number || content.userId !== userId) wrong.push(content);
        answerers.add(content.pid);
      }
    }

    await Promise.all(Array.from({ length: IN_FLIGHT }, (_, index) => caller(`user-${index}`)));
    await restarting;
    expect(wrong).toEqual([]);
    expect(kills).toBe(CALLS / CALLS_BETWEEN_KILLS);
    // Restarted replicas took calls again.
    expect(answerers.size).toBeGreaterThan(replicas.length);
  },
  300_000,
);
