import { createRequire } from "node:module";

/** Loads an optional peer. If it is missing, the error says who needs it and how to install it. */
export function loadPeer<Module>(name: string, user: string): Module {
  const require = createRequire(import.meta.url);
  try {
    require.resolve(name);
  } catch (cause) {
    throw new TypeError(`${user} needs the package ${name}. Run \`npm install ${name}\`.`, {
      cause,
    });
  }
  return require(name);
}
