import { resolve } from "node:path";
import type { Agent } from "@shalejs/core";
import { type Command, Option } from "commander";
import { addConnectionFlags, type ConnectionFlags, connectionFrom } from "../call/connection.ts";
import { type ConversationOptions, openConversation } from "../chat/conversation.ts";
import { pipedLines } from "../chat/piped-lines.ts";
import { talk } from "../chat/talk.ts";
import { typedLines } from "../chat/typed-lines.ts";
import { wholeNumber } from "../flags.ts";

interface ChatFlags extends ConnectionFlags, Omit<ConversationOptions, "target"> {
  agent?: string;
}

const URL_START = /^[a-z][a-z\d+.-]*:\/\//i;

export function define(command: Command): void {
  command
    .argument("<target>", "a module that exports the agent, or a server's URL")
    .option("--agent <name>", "the agent to talk to, if there are several")
    .option("--session <id>", "the conversation (default: the last one with this agent)")
    .addOption(new Option("--new", "start a new conversation").conflicts("session"))
    .option("--user <id>", "the user to speak for")
    .option("--store <url>", "where conversations are kept (default: a file in your home folder)")
    .option("--turns <count>", "how many earlier turns the agent is given", wholeNumber(0), 50)
    .option("--agent-history", "send only the session, to an agent that keeps its own history")
    .option("--timeout-ms <ms>", "the time for each turn (default: no limit)", wholeNumber(1));
  addConnectionFlags(command).action(chat);
}

async function chat(target: string, flags: ChatFlags): Promise<void> {
  const isUrl = URL_START.test(target);
  const agent = await (isUrl ? connectTo(target, flags) : loadFrom(target, flags));
  try {
    const place = isUrl ? target : resolve(target);
    const conversation = await openConversation(agent, { ...flags, target: place });
    const lines = process.stdin.isTTY ? typedLines() : pipedLines();
    await talk(conversation, lines).finally(conversation.close);
  } finally {
    await agent.close?.();
  }
}

async function connectTo(url: string, flags: ChatFlags): Promise<Agent> {
  const options = { name: flags.agent, ...connectionFrom(flags) };
  const { remote } = await import("@shalejs/remote");
  return remote(url, options);
}

async function loadFrom(path: string, flags: ChatFlags): Promise<Agent> {
  if (flags.tokenEnv ?? flags.tlsCa ?? flags.tlsCert ?? flags.tlsKey ?? flags.content) {
    throw new Error("The token, TLS and content flags are for a URL, and this is a module.");
  }
  const agents = await (await import("../agent-module.ts")).loadAgents(path);
  const wanted = agents.filter(({ name }) => name === (flags.agent ?? name));
  if (wanted.length === 1) return wanted[0] as Agent;
  const problem = flags.agent === undefined ? "several agents" : `no agent "${flags.agent}"`;
  const names = agents.map(({ name }) => name).join(", ");
  throw new Error(`${path} exports ${problem}. Pick one with --agent: ${names}.`);
}
