import {
  type Agent,
  AgentError,
  type Call,
  defineAgent,
  type Fork,
  type Message,
  usageOf,
} from "@shalejs/core";
import { checkOptions, reportUsage, rules } from "@shalejs/core/toolkit";
import { callHeaders, displayUrl } from "@shalejs/wire";
import { USER_HEADER } from "../../addressing.ts";
import { OUTBOUND_RULES, type OutboundOptions, outbound } from "../../outbound.ts";
import { readCard } from "./card.ts";
import { Exchange } from "./exchange.ts";
import { clientSdk, type Link, openLink } from "./link.ts";
import { resumeOf } from "./request.ts";

export interface A2AAgentOptions extends OutboundOptions {
  /** What errors, traces and servers call it. Default: the URL. */
  name?: string;
  description?: string;
  /** Where to send calls, and the token. Default: where the card says, if that is its own origin. */
  endpoint?: string | URL;
  /** Names each call's user to a Shale server, which must take the call as theirs or refuse it. Default: false. */
  delegate?: boolean;
}

/** An agent that another server runs. */
export interface A2AAgent<In = unknown, Out = unknown> extends Agent<In, Out>, AsyncDisposable {
  /** Cancels the calls in flight and their tasks, and drops its connections. */
  close(): Promise<void>;
}

/**
 * Makes an agent of one that speaks A2A 1.0. `url` is its address, or that of its card, which is
 * read at the first call. It needs the package `@a2a-js/sdk`.
 *
 * @example
 * const planner = a2aAgent("https://agents.example.com/a2a/planner", { name: "planner", token });
 */
export function a2aAgent<In = unknown, Out = unknown>(
  url: string | URL,
  options: A2AAgentOptions = {},
): A2AAgent<In, Out> {
  checkOptions("a2aAgent", options, {
    ...OUTBOUND_RULES,
    name: rules.text,
    description: rules.text,
    endpoint: {
      expected: "an http:// or https:// URL, with no credentials in it",
      test: isAddress,
    },
    delegate: rules.boolean,
  });
  const { name: given, description, endpoint, delegate, ...connection } = options;
  const load = clientSdk();
  const server = outbound("a2aAgent", url, connection);
  const name = given ?? displayUrl(server.url);
  /** Each call in flight, until its task has been left as well. */
  const calls = new Map<Fork, Promise<unknown>>();
  let link: Link | undefined;
  let closing: Promise<void> | undefined;

  const connect = async ({ signal }: Call) => {
    const reach = await readCard(server, endpoint ? new URL(endpoint) : undefined, signal);
    return openLink(await load(), server, reach);
  };
  const closed = () =>
    new AgentError("cancelled", `Agent "${name}" was closed.`, { local: true, expose: false });

  function process(input: Message, call: Fork): Promise<Message> {
    const headers = callHeaders(call);
    if (delegate && call.userId) headers[USER_HEADER] = encodeURIComponent(call.userId);
    let exchange: Exchange | undefined;
    const work = async () => {
      const resume = resumeOf(input, name);
      link ??= await connect(call);
      exchange = new Exchange(link, call, headers, server.settings.maxMessageBytes);
      const output = await exchange.run(input, resume);
      // Without an answer a resume only looks, and the usage has been reported before.
      const usage = resume && resume.answer === undefined ? undefined : usageOf(output);
      if (usage) reportUsage(call, name, usage);
      return output;
    };
    const outcome = work();
    const left = outcome.catch(() => exchange?.leave()).finally(() => calls.delete(call));
    calls.set(call, left);
    return call.race(() => outcome);
  }

  const shutDown = async () => {
    for (const call of calls.keys()) call.cancel(closed());
    await Promise.all(calls.values());
    await server.close();
  };
  const close = () => (closing ??= shutDown());

  const agent = defineAgent(
    name,
    (input, call) => {
      if (closing) throw closed();
      return call.fork({}, (fork) => process(input, fork));
    },
    { description, kind: "a2a", options: { url: displayUrl(server.url) } },
  );
  return Object.assign(agent as Agent<In, Out>, { close, [Symbol.asyncDispose]: close });
}

function isAddress(value: unknown): boolean {
  const url = URL.parse(String(value));
  return url !== null && /^https?:$/.test(url.protocol) && !url.username && !url.password;
}
