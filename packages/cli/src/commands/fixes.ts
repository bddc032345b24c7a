import type { FixList, FixRecord } from "@shalejs/dashboard";
import type { Command } from "commander";
import { ask, type DashboardFlags } from "../fixes/client.ts";
import { namesFile, readFixes } from "../fixes/fix-file.ts";
import { listing } from "../fixes/listing.ts";
import { addPolicyFlags, type PolicyFlags, policyFrom } from "../fixes/policy-flags.ts";
import { print } from "../output.ts";

interface Flags extends DashboardFlags, PolicyFlags {
  json?: boolean;
}

export function define(command: Command): void {
  const add = (usage: string, summary: string, isDefault = false) =>
    command
      .command(usage, { isDefault })
      .description(summary)
      .option("--url <url>", "the dashboard", "http://127.0.0.1:7400")
      .option("--token-env <name>", "the environment variable that holds a bearer token")
      .option("--project <name>", "the project that the runtimes name")
      .option("--json", "print whole records as JSON");
  const change = (usage: string, summary: string) =>
    add(usage, summary).option("--reason <text>", "why, for the audit trail");

  add("list", "list proposals, experiments and what became of them", true).action(list);
  addPolicyFlags(
    change("apply <id-or-file>", "approve a proposal, or the fixes in a JSON or YAML file"),
  ).action(apply);
  change("rollback <id>", "take a fix from every runtime").action(
    step("DELETE", (id) => `/v1/deployments/${id}`),
  );
  change("promote <id>", "end a fix's experiment, and give it to every session").action(
    step("POST", (id) => `/v1/deployments/${id}/promote`),
  );
  change("dismiss <id>", "turn a proposal down").action(step("DELETE", (id) => `/v1/fixes/${id}`));
}

async function list(flags: Flags): Promise<void> {
  const { fixes } = await ask<FixList>(flags, "GET", "/v1/fixes");
  await print(flags.json ? `${JSON.stringify(fixes, undefined, 2)}\n` : listing(fixes));
}

async function apply(argument: string, flags: Flags): Promise<void> {
  const fixes = namesFile(argument) ? readFixes(argument) : undefined;
  // All are created first, so that one id that is taken starts none of the others.
  for (const fix of fixes ?? []) await ask(flags, "POST", "/v1/fixes", fix);
  for (const fixId of fixes?.map(({ id }) => id) ?? [argument]) {
    const approval = { fixId, policy: policyFrom(flags) };
    await tell(await ask(flags, "POST", "/v1/deployments", approval), flags);
  }
}

function step(method: "POST" | "DELETE", pathOf: (id: string) => string) {
  return async (id: string, flags: Flags) =>
    tell(await ask(flags, method, pathOf(encodeURIComponent(id))), flags);
}

function tell(record: FixRecord, { json }: Flags): Promise<void> {
  if (json) return print(`${JSON.stringify(record)}\n`);
  const percentage = record.deployment?.trafficPercentage;
  const reach = percentage ? `, on ${percentage}% of sessions` : "";
  return print(`${record.id} is ${record.status.replace("_", " ")}${reach}.\n`);
}
