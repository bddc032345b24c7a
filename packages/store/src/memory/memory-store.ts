import type { Store } from "@shalejs/core";
import { checkOptions } from "@shalejs/core/toolkit";
import { StoreFront } from "../front.ts";
import { MEMORY_RULES, type MemoryStoreOptions } from "../options.ts";
import { MemoryBackend } from "./memory-backend.ts";

/** A store that acts like the durable ones, and lasts as long as the process. Each is its own. */
export function memoryStore(options: MemoryStoreOptions = {}): Store {
  checkOptions("memoryStore", options, MEMORY_RULES);
  const { embedder, maxBytes = 256 * 2 ** 20 } = options;
  return new StoreFront(new MemoryBackend(maxBytes), embedder);
}
