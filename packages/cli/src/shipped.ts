import { fileURLToPath } from "node:url";

/** The path of an example that the build copies beside this package's code. */
export function shipped(path: string): string {
  return fileURLToPath(new URL(`../dist/${path}`, import.meta.url));
}
