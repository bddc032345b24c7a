export { aptPackages } from "./apt.ts";
export { cached } from "./cache.ts";
export { type PythonOptions, python } from "./python.ts";
export { type RunOptions, run } from "./run.ts";
