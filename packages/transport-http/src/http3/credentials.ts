import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isMainThread } from "node:worker_threads";

/**
 * Runs `start` where the library cannot leak a key. It passes keys to its TLS stack through files
 * in `TMPDIR` that anyone may read, so for that moment `TMPDIR` is a folder of this user's alone.
 */
export function withPrivateFiles<T>(start: () => T): T {
  return withEnvironment((folder) => ({ TMPDIR: folder }), start);
}

/** Runs `start` with `ca` in place of the system's authorities. The library's own option adds to them. */
export function trusting<T>(ca: string | Buffer | undefined, start: () => T): T {
  if (ca === undefined) return start();
  return withEnvironment((folder) => {
    const file = join(folder, "ca.pem");
    writeFileSync(file, ca);
    return { SSL_CERT_FILE: file, SSL_CERT_DIR: folder };
  }, start);
}

/** A worker thread has only a copy of the environment, which native code does not see. */
export function checkMainThread(): void {
  if (isMainThread) return;
  throw new TypeError("h3:// works only on the main thread. Use https:// in a worker thread.");
}

function withEnvironment<T>(prepare: (folder: string) => Record<string, string>, run: () => T): T {
  const folder = mkdtempSync(join(tmpdir(), "shale-h3-"));
  const before = new Map<string, string | undefined>();
  try {
    for (const [name, value] of Object.entries(prepare(folder))) {
      before.set(name, process.env[name]);
      process.env[name] = value;
    }
    return run();
  } finally {
    for (const [name, value] of before) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
    rmSync(folder, { recursive: true, force: true });
  }
}
