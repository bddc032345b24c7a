import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { AgentError } from "@shalejs/core";
import type { Node, NodeSetup } from "./node.ts";

const ENTRY_POINT = /^(.+):([\w$]+)$/;

/**
 * `"module:export"` as a node. The module is loaded on first use, and `compile` makes a node of what
 * it exports. `base` is the URL that the module's name is relative to.
 */
export function entryPointNode(
  setup: NodeSetup,
  entryPoint: string,
  base: string | URL | undefined,
  compile: (target: unknown) => Node,
): Node {
  const [, specifier, exported] = ENTRY_POINT.exec(entryPoint) ?? [];
  if (specifier === undefined || exported === undefined) {
    throw new TypeError(
      `Node "${setup.fullName}": "${entryPoint}" is not of the form "module:export".`,
    );
  }
  const from = base ?? pathToFileURL(join(process.cwd(), "/"));
  const load = async () => {
    try {
      const module = await import(locate(specifier, from));
      if (module[exported] === undefined) {
        throw new Error(`It has no such export, only: ${Object.keys(module).join(", ")}.`);
      }
      return compile(module[exported]);
    } catch (cause) {
      const problem = `Node "${setup.fullName}" cannot load "${entryPoint}". ${(cause as Error).message}`;
      throw new AgentError("not_found", problem, { cause, expose: false });
    }
  };

  let node: Node | undefined;
  return {
    name: setup.name,
    boundary: setup.boundary,
    async run(visitor, call) {
      // Node loads a module once, but branches that came together must share one node too.
      const loaded: Node = node ?? (await call.race<Node>(load));
      node ??= loaded;
      return node.run(visitor, call);
    },
  };
}

function locate(specifier: string, base: string | URL): string {
  if (isAbsolute(specifier)) return pathToFileURL(specifier).href;
  if (/^(\.|file:|node:)/.test(specifier)) return new URL(specifier, base).href;
  try {
    // A package is looked for from the user's code, which can have some that this one cannot see.
    return pathToFileURL(createRequire(base).resolve(specifier)).href;
  } catch {
    return specifier;
  }
}
