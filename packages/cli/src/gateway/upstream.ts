import {
  type Agent,
  AgentError,
  type Call,
  defineAgent,
  type Message,
  toAgentError,
} from "@shalejs/core";
import { type RemoteAgent, type RemoteOptions, remote } from "@shalejs/remote";
import { displayUrl } from "@shalejs/wire";

/**
 * The gateway's client for one remote agent.
 *
 * Closing it drops no call. A reload cannot know when the last one has come: a call may be waiting
 * in an authenticator, a queue or a backoff, and a cache may refresh after its caller has left. So
 * a closed upstream still serves, and hangs up whenever it has nothing in flight.
 */
export class Upstream {
  readonly #urls: readonly string[];
  readonly #options: RemoteOptions;
  readonly #hasCredentials: boolean;
  #client: RemoteAgent | undefined;
  #inFlight = 0;
  #closed = false;

  constructor(urls: readonly string[], options: RemoteOptions) {
    this.#urls = urls;
    this.#options = options;
    this.#client = remote(urls, options);
    this.#hasCredentials =
      options.token !== undefined ||
      Object.keys(options.headers ?? {}).some((name) => name.toLowerCase() === "authorization");
  }

  /** The agent, under a name that callers may see. */
  named(name: string, description?: string): Agent {
    const urls = this.#urls.map((url) => displayUrl(new URL(url)));
    return defineAgent(name, (input, call) => this.#send(name, input, call), {
      kind: "remote",
      description,
      options: { url: urls.length === 1 ? urls[0] : urls, name: this.#options.name },
      close: () => {
        this.#closed = true;
        return this.#hangUpIfDone();
      },
      prompt: true,
    });
  }

  async #send(name: string, input: Message, call: Call): Promise<Message> {
    if (this.#hasCredentials && call.userId !== undefined && !call.auth) throw unverifiedUser(name);
    this.#client ??= remote(this.#urls, this.#options);
    this.#inFlight++;
    try {
      return await this.#client.process(input, call);
    } catch (thrown) {
      throw toAgentError(thrown).code === "unauthenticated" ? refusedUs(name, thrown) : thrown;
    } finally {
      this.#inFlight--;
      // The call has its answer, which a connection that fails to close must not spoil.
      this.#hangUpIfDone()?.catch(() => {});
    }
  }

  #hangUpIfDone(): Promise<void> | undefined {
    if (!this.#closed || this.#inFlight > 0) return undefined;
    const client = this.#client;
    this.#client = undefined;
    return client?.close();
  }
}

/** The gateway's token may speak for anyone, so it must not repeat a claim that no one checked. */
function unverifiedUser(name: string): AgentError {
  const problem = `The gateway has no auth, so it cannot vouch for a user to agent "${name}".`;
  return new AgentError("forbidden", `${problem} Leave out userId, or give the gateway auth.`);
}

/** Passed on as it is, this would tell callers that their own token is bad, and go unlogged. */
function refusedUs(name: string, cause: unknown): AgentError {
  const problem = `The server behind agent "${name}" refused the gateway. Check its token.`;
  return new AgentError("unavailable", problem, { cause, retryable: false, expose: false });
}
