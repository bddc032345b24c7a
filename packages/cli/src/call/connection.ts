import type { TlsOptions } from "@shalejs/remote";
import type { Command } from "commander";
import { contentOption, type TlsFlags, tlsFrom, tokenFrom } from "../flags.ts";

/** How a command reaches a server. */
export interface ConnectionFlags extends TlsFlags {
  tokenEnv?: string;
  content?: "json" | "text";
}

export function addConnectionFlags(command: Command): Command {
  return command
    .option("--token-env <name>", "the environment variable that holds a bearer token")
    .option("--tls-ca <file>", "the authority to trust, in place of the system's")
    .option("--tls-cert <file>", "a client certificate")
    .option("--tls-key <file>", "the client certificate's key")
    .addOption(contentOption());
}

/** The options of `remote` that the flags stand for. */
export function connectionFrom(flags: ConnectionFlags): {
  token: string | undefined;
  tls: TlsOptions | undefined;
  content: ConnectionFlags["content"];
} {
  const { tokenEnv, content } = flags;
  const token = tokenEnv === undefined ? undefined : tokenFrom(tokenEnv, "--token-env");
  return { token, tls: tlsFrom(flags), content };
}
