// No image is built. This lays out /app by the Dockerfile's own step, and runs its command there.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { message } from "@shalejs/core";
import { remote } from "@shalejs/remote";
import { expect, it, onTestFinished } from "vitest";
import { postgres, redis, run } from "../../scripts/machine/index.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));
const dockerfile = readFileSync(new URL("Dockerfile", import.meta.url), "utf8");
const last = (word) => [...dockerfile.matchAll(new RegExp(`^${word} (.*)$`, "gm"))].at(-1)[1];

const SOURCES = ["package.json", "pnpm-lock.yaml", "pnpm-workspace.yaml", "packages", "examples"];

/** The image's /app, with a copy of Node, since another user may not reach the one that runs this. */
async function layOut(folder) {
  const [source, app] = [join(folder, "source"), join(folder, "app")];
  const filter = (path) => !["node_modules", ".turbo"].includes(basename(path));
  for (const name of SOURCES) {
    cpSync(join(root, name), join(source, name), { recursive: true, filter });
  }
  const [pnpm, ...args] = last("RUN").replace(" /app", "").split(" ");
  // Copies, or the change of modes below would reach pnpm's store through its hard links.
  const flags = ["--prefer-offline", "--config.package-import-method=copy"];
  await run(join(root, pnpm), [...args, app, ...flags], { cwd: source });
  cpSync(process.execPath, join(app, "node"));
  chmodSync(folder, 0o755);
  await run("chmod", ["-R", "a+rX,a-w", app]);
  return app;
}

it("runs the image's command as a user other than root, with nowhere to write", async () => {
  const folder = mkdtempSync(join(tmpdir(), "shale-image-"));
  onTestFinished(async () => {
    await run("chmod", ["-R", "u+w", folder]);
    rmSync(folder, { recursive: true });
  }, 120_000);
  const server = await redis();
  onTestFinished(() => server.stop());
  const database = await postgres();
  onTestFinished(() => database.stop());
  const app = await layOut(folder);

  const [uid, gid] = last("USER").split(":").map(Number);
  expect(uid).toBeGreaterThan(0);
  const as = { cwd: app, ...(process.getuid() === 0 && { uid, gid }) };
  expect(await run("id", ["-u"], as)).not.toBe("0");
  await expect(run("touch", ["file"], as)).rejects.toThrow();

  const env = {
    ...Object.fromEntries(
      last("ENV")
        .split(" ")
        .map((pair) => pair.split("=")),
    ),
    ...{ PATH: app, HOME: app, TMPDIR: app, DATABASE_URL: database.url },
    ...{ QUEUE_URL: `${server.url}?queue=orders`, GATEWAY_TOKEN: "made-up-token" },
  };
  const [command, ...args] = [...JSON.parse(last("ENTRYPOINT")), ...JSON.parse(last("CMD"))];
  const child = spawn(command, args, { ...as, env });
  onTestFinished(() => void child.kill("SIGKILL"));
  let errors = "";
  child.stderr.on("data", (data) => {
    errors += data;
  });
  const ended = once(child, "close");
  await Promise.race([once(child.stdout, "data"), ended]);
  expect(errors).toBe("");

  const orders = remote(env.QUEUE_URL, { token: env.GATEWAY_TOKEN });
  onTestFinished(() => orders.close());
  const { content } = await orders.process(message("lamp"));
  expect(content.map(({ pid }) => pid)).toEqual([child.pid, child.pid, child.pid]);
  child.kill("SIGTERM");
  expect(await ended).toEqual([0, null]);
}, 600_000);
