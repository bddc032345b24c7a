import { AgentError, defineAgent, message, reply } from "@shalejs/core";
import { remote, serve } from "@shalejs/remote";
import { expect, it } from "vitest";
import { listening } from "../../packages/cli/src/fixtures/shale.ts";
import { fileMedium } from "./media/file.ts";
import { checkSamples } from "./samples.ts";

checkSamples("yaml", fileMedium, {
  gateway(copy) {
    it("serves its agents behind their layers", async () => {
      const calls = [];
      const agents = ["first", "second"].map((name) =>
        defineAgent(name, () => {
          calls.push(name);
          if (name === "first") throw new AgentError("unavailable", "It is down.");
          return reply("A report.");
        }),
      );
      await using upstream = await serve(agents, { listen: "http://127.0.0.1:0" });
      const env = { UPSTREAM: upstream.urls[0], TOKEN: "token-of-the-samples" };
      const { urls } = await listening(["gateway", await copy()], { env });
      await using reports = remote(urls[0], { name: "reports", token: env.TOKEN });
      await using stranger = remote(urls[0], { name: "reports" });
      const ask = (agent, text) =>
        agent.process(message(text)).then(
          ({ content }) => content,
          ({ code }) => code,
        );

      expect(await ask(reports, "tides")).toBe("A report.");
      expect(await ask(reports, "tides")).toBe("A report.");
      expect(calls).toEqual(["first", "first", "second"]);
      expect(await ask(reports, "far too long a topic")).toBe("invalid_input");
      expect(await ask(stranger, "tides")).toBe("unauthenticated");
    });
  },
});
