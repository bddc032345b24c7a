import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { expect, it, vi } from "vitest";
import { python } from "../../../../scripts/machine/index.ts";
import { cleanups, fixture, folder, shale } from "../fixtures/shale.ts";

const BIN = fileURLToPath(new URL("../../bin/shale.js", import.meta.url));
const ON_A_TERMINAL =
  "import os,pty,sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))";
const [CTRL_C, CTRL_D] = ["\u0003", "\u0004"];
const interpreter = await python([]);

/** Starts a chat on a real pseudo-terminal. */
function atTerminal(...args) {
  const command = [process.execPath, BIN, "chat", fixture("chat.ts"), ...args];
  const env = { ...process.env, TERM: "xterm" };
  const child = spawn(interpreter, ["-c", ON_A_TERMINAL, ...command], { env });
  cleanups.push(() => child.kill("SIGKILL"));
  let raw = "";
  child.stdout.setEncoding("utf8").on("data", (text) => {
    raw += text;
  });
  return {
    raw: () => raw,
    code: once(child, "exit").then(([code]) => code),
    async type(keys, expected) {
      const from = keys === "" ? 0 : raw.length;
      child.stdin.write(keys);
      const shown = () => stripVTControlCharacters(raw.slice(from)).replaceAll("\r", "");
      await vi.waitFor(() => expect(shown()).toMatch(expected), 60_000);
    },
  };
}

it("lets Ctrl-C cancel a turn, clear a line and leave, and keeps only whole turns", async () => {
  const args = ["--agent", "recall", "--store", `sqlite:${folder()("chat.db")}`];
  const first = atTerminal(...args);
  await first.type("", /Talking to recall\. Session .*> $/s);
  await first.type("one\r", /\none\n> $/);
  await first.type("hang\r", /one hang$/);
  await first.type(`typed ahead\r${CTRL_C}`, /agent was cancelled.*turn was interrupted\.\n> $/s);
  await first.type("fail\r", /shale: failed: It broke\.\n> $/);
  await first.type(`half a line${CTRL_C}two\r`, /\none two\n> $/);
  await first.type(CTRL_C, /\n/);
  expect(await first.code).toBe(130);

  const second = atTerminal(...args);
  await second.type("", /Going on with session .*> $/s);
  await second.type("three\r", /\none two three\n> $/);
  await second.type(CTRL_D, /\n/);
  expect(await second.code).toBe(0);
});

it("shows phases, and spells out what would drive the terminal", async () => {
  const chat = atTerminal("--agent", "twice", "--store", "memory:");
  await chat.type("", /> $/);
  await chat.type("escape\r", /escape!\n> $/);
  expect(chat.raw()).toContain("[Think\\u001b[2J]\r\nthinking\r\nescape\\u001b]0;title\\u0007\r\n");
});

it.each([
  [[], "exports several agents. Pick one with --agent: recall, twice."],
  [["--agent", "other"], 'exports no agent "other".'],
  [["--token-env", "TOKEN"], "are for a URL"],
  [["--agent", "recall", "--store", "chat.db"], "A store's URL is memory:"],
])("refuses %j", async (args, problem) => {
  const { code, stderr } = await shale(["chat", fixture("chat.ts"), ...args]);
  expect([code, stderr]).toEqual([1, expect.stringContaining(problem)]);
});
