import { statSync } from "node:fs";
import { serve } from "@shalejs/remote";
import { describe, expect, it } from "vitest";
import { twice } from "../fixtures/modules/chat.ts";
import { cleanups, fixture, folder, shale, start } from "../fixtures/shale.ts";

const MODULE = fixture("chat.ts");
const home = () => ({ XDG_STATE_HOME: folder()("state") });

describe.concurrent("shale chat", () => {
  it("goes on with its conversation in the next run, and keeps no turn that failed", async () => {
    const env = home();
    const chat = (input) => shale(["chat", MODULE, "--agent", "recall"], { env, input });
    expect(await chat(Buffer.from("\ufeffone\r\n\r\ntwo\r\nfail\r\nnever", "utf16le"))).toEqual({
      code: 1,
      stdout: "one\none two\n",
      stderr: "shale: failed: It broke.\n",
    });
    const { code, stdout, stderr } = await chat("/three\n/new\nfour\n/history\n/exit\nnever\n");
    expect([code, stdout]).toEqual([0, "one two /three\nfour\nuser: four\nagent: four\n"]);
    expect(stderr).toMatch(/^This is a new conversation\. .* --session [\da-f-]{36}\n$/);
    expect(statSync(`${env.XDG_STATE_HOME}/shale`).mode & 0o077).toBe(0);
  });

  describe("with a served flow", () => {
    async function served() {
      const server = await serve(twice, { listen: ["ws://127.0.0.1:0"] });
      cleanups.push(() => server.close({ graceMs: 0 }));
      return [server.urls[0], "--store", "memory:"];
    }

    it("prints each result on its own line, and then a reply that differs", async () => {
      const args = ["chat", ...(await served()), "--agent-history", "--session", "mine"];
      expect((await shale(args, { input: "a\n" })).stdout).toBe("thinking\na\na!\n");
      expect((await shale(args, { input: "b\n" })).stdout).toBe("thinking\na b\na b!\n");
    });

    it("ends with 130 when Ctrl-C cancels a piped turn", async () => {
      const chat = start(["chat", ...(await served())], { input: "a\nhang\nnever\n" });
      await chat.prints("stdout", /hang/);
      chat.child.kill("SIGINT");
      expect(await chat.ended).toEqual({
        code: 130,
        stdout: "thinking\na\na!\nthinking\na hang\n",
        stderr: "shale: cancelled: The turn was interrupted.\n",
      });
    });
  });
});
