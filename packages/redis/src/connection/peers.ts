import { createRequire } from "node:module";
import type * as BullMq from "bullmq";
import type * as IoRedis from "ioredis";

export function loadIoRedis(): typeof IoRedis {
  return load(["ioredis"], "A connection to Redis");
}

export function loadBullMq(): typeof BullMq {
  return load(["bullmq", "ioredis"], "A queue on Redis");
}

/** Loads the first of the packages. One error names all that are missing. */
function load<Module>(names: [string, ...string[]], user: string): Module {
  const require = createRequire(import.meta.url);
  const missing = names.filter((name) => {
    try {
      return !require.resolve(name);
    } catch {
      return true;
    }
  });
  if (missing.length === 0) return require(names[0]);
  const advice = `Run \`npm install ${missing.join(" ")}\`.`;
  throw new TypeError(`${user} needs ${missing.join(" and ")}. ${advice}`);
}
