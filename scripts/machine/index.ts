export { cached } from "./cache.ts";
export { python } from "./python.ts";
export { run } from "./run.ts";
