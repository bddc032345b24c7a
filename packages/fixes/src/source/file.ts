import { unwatchFile, watchFile } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { AgentError } from "@shalejs/core";
import { MAX_SET_BYTES, readFixSet, type Source, setTooLarge } from "./source.ts";

const WATCH = { interval: 200, persistent: false };

export function fileSource(given: string): Source {
  const path = resolve(given);
  const name = `The file ${path}`;

  const bytes = async () => {
    const found = await stat(path);
    if (!found.isFile()) throw new AgentError("invalid_input", `${path} is not a file.`);
    if (found.size > MAX_SET_BYTES) throw setTooLarge(name);
    return readFile(path);
  };

  return {
    async read() {
      try {
        return readFixSet(await bytes(), name);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
        throw new AgentError("not_found", `${name} does not exist.`, { cause: error });
      }
    },
    // By path, since `fs.watch` follows the inode: it loses a file that an editor renames into
    // place or a link that is swapped, and cannot wait for one that is not there yet.
    watch(changed) {
      const listener = () => changed();
      watchFile(path, WATCH, listener);
      return () => unwatchFile(path, listener);
    },
  };
}
