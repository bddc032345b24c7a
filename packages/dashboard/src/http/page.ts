import { readdir, readFile } from "node:fs/promises";
import { extname, join, relative, sep } from "node:path";
import { AgentError } from "@shalejs/core";
import type { Answer } from "./route.ts";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".md": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
};
const NOT_THE_PAGE = /^\/(api|v1|assets|metrics)(\/|$)/;

/** Gives the answer to a GET of a path that is no route, if that is the page or one of its files. */
export type Page = (path: string) => Promise<Answer | undefined>;

/** The files are read once, on first use, so no path from a request ever reaches the disk. */
export function pageIn(folder: string): Page {
  let loading: Promise<Map<string, Answer>> | undefined;
  return async (path) => {
    if (NOT_THE_PAGE.test(path) && !path.startsWith("/assets/")) return undefined;
    loading ??= load(folder).catch((cause) => {
      loading = undefined;
      const problem = "The dashboard's page is not built. In a clone, run `npm run build`.";
      throw new AgentError("unavailable", problem, { cause });
    });
    const files = await loading;
    // The page has paths of its own, such as /runs/ID.
    return files.get(path) ?? (NOT_THE_PAGE.test(path) ? undefined : files.get("/index.html"));
  };
}

async function load(folder: string): Promise<Map<string, Answer>> {
  const files = new Map<string, Answer>();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const file = join(entry.parentPath, entry.name);
    const path = `/${relative(folder, file).replaceAll(sep, "/")}`;
    const headers = {
      "content-type": TYPES[extname(file)] ?? "application/octet-stream",
      // Their names hold a hash of their contents.
      "cache-control": path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
    };
    files.set(path, { status: 200, headers, body: await readFile(file) });
  }
  if (!files.has("/index.html")) throw new Error("It has no index.html.");
  return files;
}
