import { createRequire } from "node:module";

/**
 * Gives a function that loads a package which this one does not install. A missing package is
 * reported now, at start-up, and not by the first request.
 *
 * @example
 * const sdk = peer("@modelcontextprotocol/server", "mcp()", () => import("@modelcontextprotocol/server"));
 */
export function peer<T>(name: string, user: string, load: () => Promise<T>): () => Promise<T> {
  try {
    createRequire(import.meta.url).resolve(name);
  } catch (cause) {
    // Any other failure, such as exports that are for `import` alone, shows that it is there.
    if ((cause as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND") {
      const problem = `${user} needs the package ${name}. Run \`npm install ${name}\`.`;
      throw new TypeError(problem, { cause });
    }
  }
  let loading: Promise<T> | undefined;
  return () => (loading ??= load());
}
