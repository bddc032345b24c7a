import { createInterface } from "node:readline";
import { Exit } from "../exit.ts";
import { INTERRUPTED, type Lines } from "./lines.ts";

/** More lines than this, typed or pasted ahead, wait in the terminal. */
const MAX_AHEAD = 1000;

/** Lines from a person. Ctrl-C cancels the turn, else clears the line, else ends the chat. */
export function typedLines(): Lines {
  const editor = createInterface({ input: process.stdin, output: process.stderr, prompt: "> " });
  const ahead: string[] = [];
  let controller = new AbortController();
  let ended = false;
  /** Set while the prompt shows. */
  let waiting: { resolve(line: string | undefined): void; reject(exit: Exit): void } | undefined;

  function answered() {
    const asker = waiting;
    waiting = undefined;
    return asker;
  }

  function interrupt(): void {
    const hadText = editor.line !== "";
    // What was typed ahead followed from a reply that will not come.
    ahead.length = 0;
    if (hadText) for (const name of ["e", "u"]) editor.write(null, { ctrl: true, name });
    if (waiting === undefined) {
      controller.abort();
      controller = new AbortController();
    } else if (!hadText) {
      process.stderr.write("\n");
      answered()?.reject(new Exit(INTERRUPTED));
    }
  }

  editor.on("line", (line) => {
    if (waiting) answered()?.resolve(line);
    else if (ahead.push(line) >= MAX_AHEAD) editor.pause();
  });
  editor.on("close", () => {
    ended = true;
    if (waiting) process.stderr.write("\n");
    answered()?.resolve(undefined);
  });
  // The editor takes the key while it is open. After Ctrl-D, it comes as the signal.
  editor.on("SIGINT", interrupt);
  process.on("SIGINT", interrupt);

  return {
    typed: true,
    async next() {
      if (ahead.length > 0 || ended) return ahead.shift();
      editor.prompt(true);
      return new Promise((resolve, reject) => {
        waiting = { resolve, reject };
      });
    },
    interruption: () => controller.signal,
    close() {
      process.off("SIGINT", interrupt);
      editor.close();
    },
  };
}
