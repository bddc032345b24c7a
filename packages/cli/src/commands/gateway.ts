import type { Command } from "commander";
import { Gateway } from "../gateway/gateway.ts";
import { schemaForEditors } from "../gateway/schema/for-editors.ts";
import { print } from "../output.ts";
import { runService } from "../service/service.ts";
import { oneLine } from "../terminal.ts";

interface GatewayFlags {
  check?: boolean;
  schema?: boolean;
  allowUnauthenticated?: boolean;
}

export function define(command: Command): void {
  command
    .argument("[file]", "the gateway's YAML or JSON file")
    .option("--check", "check the file, and exit")
    .option("--schema", "print the JSON Schema of such files, and exit")
    .option("--allow-unauthenticated", "serve a public address with no auth")
    .action(run);
}

async function run(path: string | undefined, flags: GatewayFlags, command: Command): Promise<void> {
  if (flags.schema) return print(`${JSON.stringify(schemaForEditors(), undefined, 2)}\n`);
  if (path === undefined) command.error("missing required argument 'file'");

  const gateway = new Gateway(path, flags.allowUnauthenticated ?? false);
  await gateway.checkTracing();
  await gateway.checkBridges();
  if (!flags.check) return runService(gateway);
  const names = gateway.agents.map(({ name }) => name).join(", ");
  await print(`${oneLine(`${path} is valid. It serves: ${names}.`)}\n`);
}
