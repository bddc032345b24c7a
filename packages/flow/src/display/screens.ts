import { type Call, reply } from "@shalejs/core";
import { printable } from "@shalejs/core/toolkit";
import { contentText } from "../content-text.ts";
import type { Screen } from "./one-at-a-time.ts";

/** The flow's own stream. Each chunk says which call it is from, so a chat can start a new bubble. */
export function streamScreen(call: Call): Screen {
  return {
    write({ role, content, metadata }, { agent, step, phase }) {
      // Tool results, usage and the like are on a reply for its caller, who here is the flow.
      const { history: _history, turn: _turn, usage: _usage, ...own } = metadata;
      const source = { agent, step, ...(phase !== undefined && { phase }) };
      return call.emit(reply(content, { role, metadata: { ...own, ...source } }));
    },
  };
}

/** Standard output, a result to a line. On a terminal, control characters are spelled out. */
export function outputScreen(): Screen {
  /** The step whose line is not yet ended. */
  let open: string | undefined;
  return {
    async write({ content }, { step }) {
      const text = typeof content === "string" ? content : `${contentText(content, 2)}\n`;
      if (text === "") return;
      const gap = open === undefined || open === step ? "" : "\n";
      open = text.endsWith("\n") ? undefined : step;
      await print(gap + text);
    },
    async end() {
      if (open === undefined) return;
      open = undefined;
      await print("\n");
    },
  };
}

function print(text: string): Promise<void> {
  const { stdout } = process;
  const safe = stdout.isTTY ? printable(text) : text;
  return new Promise((resolve) => {
    const taken = stdout.write(safe, (error) => {
      // As with `console.log`, a reader that has left does not end the process.
      if (error && stdout.listenerCount("error") === 0) stdout.once("error", () => {});
      resolve();
    });
    if (taken) resolve();
  });
}
