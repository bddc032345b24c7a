import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { lock } from "proper-lockfile";

/** Where the full tests keep what they install. Git ignores it, and it is safe to delete. */
const cacheFolder = fileURLToPath(new URL("../../.cache", import.meta.url));

/** Runs `work` while no other worker or process holds `name`. A dead holder's lock lapses in 30 s. */
export async function withLock<T>(name: string, work: () => Promise<T>): Promise<T> {
  await mkdir(cacheFolder, { recursive: true });
  const release = await lock(join(cacheFolder, name), {
    realpath: false,
    stale: 30_000,
    retries: { retries: 3600, factor: 1, minTimeout: 250 },
  });
  try {
    return await work();
  } finally {
    await release();
  }
}

/** Gives a folder that `fill` has filled once for these inputs. One left half done is made again. */
export function cached(
  name: string,
  inputs: unknown,
  fill: (folder: string) => Promise<unknown>,
): Promise<string> {
  const key = `${name}-${createHash("sha256").update(JSON.stringify(inputs)).digest("hex").slice(0, 12)}`;
  const folder = join(cacheFolder, key);
  const marker = join(folder, ".complete");
  return withLock(key, async () => {
    if (existsSync(marker)) return folder;
    await rm(folder, { recursive: true, force: true });
    await mkdir(folder);
    await fill(folder);
    await writeFile(marker, "");
    return folder;
  });
}
