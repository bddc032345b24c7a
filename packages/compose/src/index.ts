export type { CompositionOptions } from "./composition.ts";
export type { MemberFailure } from "./failures.ts";
export { type FallbackOptions, fallback } from "./fallback.ts";
export { type ParallelOptions, parallel, type Settled } from "./parallel.ts";
export { sequential } from "./sequential.ts";
