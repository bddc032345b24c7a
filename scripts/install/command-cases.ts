// What the shale command must do, however it was installed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { run } from "../machine/index.ts";
import { npm, tool } from "./project.ts";

export function commandCases(project: string): void {
  const shale = join(project, "node_modules/.bin/shale");

  it("runs the demo on a file, and on none", async () => {
    writeFileSync(
      join(project, "tides.txt"),
      "The moon pulls the tide. The tide follows the moon.",
    );
    const printed = await run(shale, ["demo", "tides.txt"], { cwd: project });
    expect(printed).toMatch(/tides.txt\n.*Keywords: moon, tide.*the report is the same/s);
    expect(await run(shale, ["demo"], { cwd: project })).toContain("the report is the same");
    await expect(run(shale, ["demo", "gone.txt"], { cwd: project })).rejects.toThrow(
      "Cannot read gone.txt: there is no such file.",
    );
  }, 180_000);

  it("serves the dashboard's page", async () => {
    const child = spawn(shale, ["dashboard", "--port", "0"], { cwd: project });
    const ended = once(child, "exit");
    onTestFinished(async () => void (child.kill() && (await ended)));
    const [printed] = await Promise.race([once(child.stdout, "data"), ended]);
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(String(printed))?.[0];
    const script = /src="([^"]+\.js)"/.exec(await (await fetch(`${url}/`)).text())?.[1];
    const response = await fetch(`${url}${script}`);
    expect(response.headers.get("content-type")).toContain("javascript");
  }, 60_000);

  it("writes a project that installs, type-checks, runs and passes its tests", async () => {
    await run(shale, ["init", "first"], { cwd: project });
    const first = join(project, "first");
    await npm(first, "install");
    expect(await npm(first, "ls", "--depth=0")).toContain("shalejs");
    expect(await tool(first, "tsc")).toBe("");
    expect(await npm(first, "start")).toContain("Hello, world!");
    expect(await npm(first, "test")).toMatch(/pass 3\b/);
  }, 400_000);
}
