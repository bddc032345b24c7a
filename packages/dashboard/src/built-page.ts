import { fileURLToPath } from "node:url";

/** Where Vite puts the page. This file stays directly in src/, so the path holds from dist/ too. */
export function builtPageFolder(): string {
  return fileURLToPath(new URL("../dist/web", import.meta.url));
}
