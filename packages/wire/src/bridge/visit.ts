import {
  type Agent,
  AgentError,
  type Awaitable,
  type Call,
  type CallChanges,
  type Json,
  type Message,
  message,
  type Principal,
} from "@shalejs/core";
import { encodeValue, UsageMeter } from "@shalejs/core/toolkit";
import type { Headers } from "../auth/authenticator.ts";
import { userOf } from "../auth/identity.ts";
import { serializeFrame } from "../frames/frame.ts";
import { forAgent, textField } from "../frames/request.ts";
import { admit, begin } from "../server/admit.ts";
import { type Directory, notServed } from "../server/directory.ts";
import type { Dispatched } from "../server/host.ts";
import type { HostSettings } from "../server/options.ts";
import { publicError, unsendable } from "../server/public-error.ts";
import type { BridgeCallOptions, BridgeContext } from "./bridge.ts";
import { readCallHeaders } from "./headers.ts";

/** What a transport knows of a request for a bridge. */
export interface Visitor {
  /** From `Host.authenticate`. */
  readonly principal?: Principal;
  readonly headers?: Headers;
  readonly body?: unknown;
  readonly baseUrl?: string;
}

/** The parts of a host that a visit uses. An update changes what they give. */
export interface Premises {
  settings(): HostSettings;
  directory(): Directory;
  /** Counts a call as in flight until the function that it gives is called. Throws while draining. */
  enter(call: Dispatched, principal: Principal | undefined): () => void;
  onEnd(visit: Visit): void;
}

/** One request for a bridge, and the calls that it makes. */
export class Visit implements BridgeContext {
  readonly principal: Principal | undefined;
  readonly body: unknown;
  readonly baseUrl: string;
  readonly #headers: Headers;
  readonly #premises: Premises;
  readonly #stop = new AbortController();
  /** Failures that are logged already. */
  readonly #reported = new WeakSet<object>();

  constructor(premises: Premises, { principal, headers = {}, body, baseUrl = "" }: Visitor) {
    this.principal = principal;
    this.body = body;
    this.baseUrl = baseUrl;
    this.#headers = headers;
    this.#premises = premises;
  }

  get settings(): HostSettings {
    return this.#premises.settings();
  }

  get signal(): AbortSignal {
    return this.#stop.signal;
  }

  /** Says that the response is complete or, with a reason, that it never will be. */
  end(reason?: AgentError): void {
    if (reason) this.#stop.abort(reason);
    this.#premises.onEnd(this);
  }

  agents(): Agent[] {
    return this.#premises.directory().list(this.principal);
  }

  agent(name: string | undefined): Agent {
    const found = this.#premises.directory().find(name, false, this.principal);
    if (found) return found;
    const served = this.agents().map((agent) => agent.name);
    throw notServed(name, served, "here");
  }

  user(claimed?: string, delegate = false): string | undefined {
    const userId = textField({ userId: claimed }, "userId");
    if (this.principal) return userOf(this.principal, userId, delegate);
    this.require([], "Acting for a user");
    return userId;
  }

  require(scopes: readonly string[], action: string): void {
    const { principal } = this;
    if (!principal && this.settings.auth) {
      throw new AgentError("unauthenticated", `${action} needs credentials.`);
    }
    const missing = principal && scopes.find((scope) => !principal.scopes.includes(scope));
    if (missing) throw new AgentError("forbidden", `${action} needs the scope "${missing}".`);
  }

  async call(
    name: string | undefined,
    input: Message,
    options?: BridgeCallOptions,
  ): Promise<Message> {
    this.require([], "Calling an agent");
    const agent = this.agent(name);
    const { settings } = this;
    encodeValue(input.content, { name: "content", maxDepth: settings.maxDepth });
    const metadata = forAgent(input.metadata, settings);
    const checked = message(input.content, { ...input, metadata });
    const meter = new UsageMeter();
    const work = (call: Call) => agent.process(checked, call.with({ onEvent: meter.onEvent }));
    return meter.onReply(await this.run(agent.name, work, options));
  }

  async run<T>(
    name: string,
    work: (call: Call) => Awaitable<T>,
    options: BridgeCallOptions = {},
  ): Promise<T> {
    this.require([], `Calling "${name}"`);
    const { independent, delegate = false, carried, ...given } = options;
    let leave: (() => void) | undefined;
    try {
      for (const field of ["sessionId", "userId", "idempotencyKey"]) textField(given, field);
      const changes: CallChanges = {
        ...given,
        ...readCallHeaders({ ...this.#headers, ...carried }),
      };
      admit(changes, name, this.settings, this.principal, delegate);
      return await begin(changes, (fork) => {
        leave = this.#premises.enter(fork, this.principal);
        return fork.fork({ signal: independent ? undefined : this.signal }, (call) =>
          call.race(() => work(call)),
        );
      });
    } catch (thrown) {
      throw this.report(thrown, name);
    } finally {
      leave?.();
    }
  }

  json(value: unknown): Json {
    const { maxDepth, maxMessageBytes } = this.settings;
    try {
      const { json } = encodeValue(value, { name: "reply", maxDepth });
      serializeFrame([json], maxMessageBytes);
      return json;
    } catch (cause) {
      throw unsendable("The reply", cause);
    }
  }

  report(thrown: unknown, agent?: string): AgentError {
    if (thrown instanceof AgentError && this.#reported.has(thrown)) return thrown;
    const error = publicError(thrown, agent, this.settings);
    this.#reported.add(error);
    return error;
  }
}
