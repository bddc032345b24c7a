import type { FixesOptions } from "@shalejs/dashboard";
import type { Command } from "commander";
import { addPolicyFlags, type PolicyFlags, policyFrom } from "./policy-flags.ts";

/** The flags of `shale dashboard` that are about fixes. */
export interface FixesFlags extends PolicyFlags {
  proposer?: string;
}

export function addFixesFlags(command: Command): Command {
  const meaning = "a module that exports one model agent, to propose fixes (default: rules do)";
  return addPolicyFlags(command.optionsGroup("Fixes:").option("--proposer <module>", meaning));
}

export async function fixesFrom(flags: FixesFlags): Promise<FixesOptions> {
  const policy = policyFrom(flags);
  if (flags.proposer === undefined) return { policy };
  const agents = await (await import("../agent-module.ts")).loadAgents(flags.proposer);
  if (agents.length === 1) return { policy, proposer: agents[0] };
  throw new Error(`--proposer takes a module with one agent, and this has ${agents.length}.`);
}
