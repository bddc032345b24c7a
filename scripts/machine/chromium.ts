import { type Browser, chromium as driver } from "playwright-core";
import { aptPackages } from "./apt.ts";
import { findProgram } from "./daemon.ts";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Whatever the browser or a page asks for, only loopback can be reached.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

/** Starts a headless Chromium, and first installs Debian's if there is none on PATH. */
export async function chromium(): Promise<Browser> {
  const find = () => findProgram("chromium", []);
  const executablePath = (await find()) ?? (await aptPackages(["chromium"]).then(find));
  if (executablePath === undefined)
    throw new Error("The full tests need Chromium. Put chromium on PATH.");
  return driver.launch({ executablePath, args: FLAGS });
}
