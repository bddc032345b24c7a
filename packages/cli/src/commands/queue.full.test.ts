import { message, stream } from "@shalejs/core";
import { afterAll, expect, it } from "vitest";
import { stringify } from "yaml";
import { redis } from "../../../../scripts/machine/index.ts";
import { client } from "../fixtures/peers.ts";
import { fixture, folder, listening, shale } from "../fixtures/shale.ts";

const server = await redis();
afterAll(() => server.stop());
const { password } = new URL(server.url);
const QUEUE = `${server.url}?queue=cli&secret=sixteen-letters-or-more`;

it("serves, calls and fronts a queue, and prints no password or secret", async () => {
  const env = { QUEUE, TOKEN: "made-up-token" };
  const gatewayFile = stringify({
    listen: "ws://127.0.0.1:0",
    auth: { tokens: [{ token: "ann-token", userId: "ann" }] },
    agents: { queued: { remote: `\${QUEUE}`, token: `\${TOKEN}` } },
  });
  const file = folder({ "g.yaml": gatewayFile })("g.yaml");
  const flags = ["--listen-env", "QUEUE", "--delegate-token-env", "TOKEN"];
  const [worker, gateway] = await Promise.all([
    listening(["serve", fixture("queued.ts"), ...flags], { env }),
    listening(["gateway", file], { env }),
  ]);
  expect(worker.urls).toEqual([`redis://127.0.0.1:${server.port}/0?queue=cli`]);

  const chunks = stream(client(gateway.urls[0], { token: "ann-token" }), message("a b"));
  const contents = [];
  for await (const { content } of chunks) contents.push(content);
  expect([contents, (await chunks.reply()).content]).toEqual([["a", "b"], "ann said a b"]);

  const [called, refused, wrong, described] = await Promise.all([
    shale(["call", QUEUE, "hi", "--token-env", "TOKEN"], { env }),
    shale(["call", QUEUE, "hi"]),
    shale(["call", `${QUEUE}&concurency=2`, "hi"]),
    shale(["describe", file], { env }),
  ]);
  expect(called).toMatchObject({ code: 0, stdout: "TOKEN said hi\n" });
  expect([refused.code, refused.stderr]).toEqual([1, expect.stringContaining("unauthenticated")]);
  expect(wrong.stderr).toContain('no parameter "concurency"');
  expect(described.stdout).toContain("?queue=cli");

  for (const { child } of [worker, gateway]) child.kill("SIGTERM");
  const stopped = await Promise.all([worker.ended, gateway.ended]);
  expect(stopped.map(({ code }) => code)).toEqual([0, 0]);
  const printed = JSON.stringify([called, refused, wrong, described, stopped]);
  expect(printed).not.toMatch(new RegExp(`${password}|sixteen`));
});
