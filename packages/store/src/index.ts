export { memoryStore } from "./memory/memory-store.ts";
export { openStore } from "./open-store.ts";
export type { MemoryStoreOptions, StoreOptions } from "./options.ts";
export type { Embedder } from "./search/embedder.ts";
export { type LocalEmbedderOptions, localEmbedder } from "./search/local-embedder.ts";
