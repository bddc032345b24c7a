import { mkdir, readdir } from "node:fs/promises";
import { join } from "node:path";
import { cached, withLock } from "./cache.ts";
import { ask, run } from "./run.ts";

/** Installs those of the Debian packages that are missing, as root or through `sudo -n`. */
export function aptPackages(names: string[]): Promise<void> {
  return withLock("apt", async () => {
    const installed = await Promise.all(names.map(isInstalled));
    const missing = names.filter((_, index) => !installed[index]);
    if (missing.length === 0) return;
    try {
      await aptGet("update");
      await aptGet("install", "--no-install-recommends", ...missing);
    } catch (cause) {
      throw new Error(
        `The full tests need ${missing.join(", ")}, and could not install that with apt-get. ` +
          `Install it yourself, or run them as root or with passwordless sudo.\n${cause}`,
      );
    }
  });
}

/** Unpacks one Debian package into a folder, and gives that. No service of it is set up or started. */
export function aptUnpacked(name: string): Promise<string> {
  return cached(name, "unpacked", async (cwd) => {
    // Its own package lists, so that it needs no root.
    await mkdir(join(cwd, "lists", "partial"), { recursive: true });
    const own = ["-qy", "-o", `Dir::State::Lists=${join(cwd, "lists")}`, "-o", `Dir::Cache=${cwd}`];
    await run("apt-get", [...own, "update"]);
    await run("apt-get", [...own, "download", name], { cwd });
    const file = (await readdir(cwd)).find((each) => each.endsWith(".deb"));
    await run("dpkg-deb", ["--extract", `${file}`, "."], { cwd });
  });
}

async function isInstalled(name: string): Promise<boolean> {
  const status = await ask("dpkg-query", ["--status", name]);
  return /^Status: \w+ ok installed$/m.test(status);
}

function aptGet(...args: string[]): Promise<string> {
  const command = ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qy"];
  command.push("-o", "DPkg::Lock::Timeout=300", ...args);
  return process.getuid?.() === 0 ? run("env", command) : run("sudo", ["-n", "env", ...command]);
}
