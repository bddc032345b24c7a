import { type Agent, AgentError, type Principal } from "@shalejs/core";
import { after, checkOptions, rules } from "@shalejs/core/toolkit";
import { authenticate, type Headers } from "../auth/authenticator.ts";
import { type Premises, Visit, type Visitor } from "../bridge/visit.ts";
import { CallTable } from "../call-table.ts";
import { type Deferred, deferred } from "../deferred.ts";
import { errorFrame } from "../frames/error.ts";
import type { Frame } from "../frames/frame.ts";
import { Directory } from "./directory.ts";
import { type HostOptions, type HostSettings, hostSettings } from "./options.ts";
import { publicError } from "./public-error.ts";
import { type Caller, type Responder, ServedCall } from "./served-call.ts";
import { FLUSH_MS } from "./sockets.ts";

/** A bound port that feeds a host. Each transport makes one. */
export interface Listener {
  /** Where it listens, with the real port. */
  readonly url: string;
  /** Lets written frames go out, for a moment at most, and drops every connection. */
  close(): Promise<void>;
}

/** A call that a host is answering. */
export interface Dispatched {
  cancel(reason: AgentError): void;
}

export interface DrainOptions {
  /** How long calls in flight may go on before they are cancelled. Default: 10,000. */
  graceMs?: number;
}

/** Who may call. An option that is left out of an update stays as it is. */
export type AccessOptions = Pick<HostOptions, "auth" | "scopes">;

const ALREADY_ANSWERED: Dispatched = { cancel() {} };

/** Answers request frames with a set of agents. It holds everything that all transports share. */
export class Host {
  #settings: HostSettings;
  #directory: Directory;
  readonly #drainStarted = deferred();
  readonly #running = new CallTable<number, Dispatched>();
  readonly #visits = new Set<Visit>();
  #visitsEnded: Deferred | undefined;
  readonly #premises: Premises = {
    settings: () => this.#settings,
    directory: () => this.#directory,
    enter: (call, principal) => {
      if (this.settings.auth && !principal) throw unverified();
      if (this.draining) throw shuttingDown();
      return this.#track(call);
    },
    onEnd: (visit) => {
      this.#visits.delete(visit);
      if (this.#visits.size === 0) this.#visitsEnded?.resolve();
    },
  };
  #started = 0;
  #drained: Deferred | undefined;

  constructor(agents: Agent | readonly Agent[], options: HostOptions = {}) {
    this.#settings = hostSettings(options);
    this.#directory = directoryOf(agents, this.#settings);
  }

  get settings(): HostSettings {
    return this.#settings;
  }

  /** Changes what new calls meet, wholly or not at all. Calls in flight go on as they were. */
  update(agents: Agent | readonly Agent[], access: AccessOptions = {}): void {
    checkOptions("update", access, { auth: rules.function, scopes: rules.object });
    const { auth = this.#settings.auth, scopes = this.#settings.scopes } = access;
    const settings = hostSettings({ ...this.#settings, auth, scopes });
    this.#directory = directoryOf(agents, settings);
    this.#settings = settings;
  }

  /** Resolves when it starts to refuse new calls. */
  get drainStarted(): Promise<void> {
    return this.#drainStarted.promise;
  }

  /** Whether it refuses new calls. */
  get draining(): boolean {
    return this.#drained !== undefined;
  }

  /** The agents that a caller may call. */
  agents(principal: Principal | undefined): Agent[] {
    return this.#directory.list(principal);
  }

  /** Says who is calling, or rejects. Without auth it gives nothing, and costs nothing. */
  authenticate(headers: Headers): Promise<Principal> | undefined {
    const { auth } = this.settings;
    return auth && authenticate(auth, headers);
  }

  /** Starts a call. Whatever happens, the responder gets exactly one last frame. */
  dispatch(frame: Frame, caller: Caller, responder: Responder): Dispatched {
    if (this.settings.auth && !caller.principal) {
      this.refuse(frame.id, unverified(), responder);
      return ALREADY_ANSWERED;
    }
    if (this.draining) {
      if (caller.principal instanceof Promise) caller.principal.catch(() => {});
      this.refuse(frame.id, shuttingDown(), responder);
      return ALREADY_ANSWERED;
    }
    const call = new ServedCall(frame, responder, this.settings);
    const forget = this.#track(call);
    call.run(this.#directory, caller).then(forget, (fault) => {
      this.report(fault);
      forget();
    });
    return call;
  }

  /** Takes in a request for a bridge, or throws while draining. Call `end` when it is answered. */
  visit(visitor: Visitor): Visit {
    if (this.draining) throw shuttingDown();
    const visit = new Visit(this.#premises, visitor);
    this.#visits.add(visit);
    return visit;
  }

  /** Answers a request that never became a call, such as one that could not be read. */
  refuse(
    id: string,
    thrown: unknown,
    responder: { end(frame: Frame, error: AgentError): void },
  ): void {
    const error = this.report(thrown);
    responder.end(errorFrame(id, error), error);
  }

  /** Logs a failure if it is unexpected, and gives what a caller may be told of it. */
  report(thrown: unknown): AgentError {
    return publicError(thrown, undefined, this.settings);
  }

  /** Refuses new calls, lets the others run for the grace period, and then cancels them. */
  async drain(options: DrainOptions = {}): Promise<void> {
    checkOptions("close", options, { graceMs: rules.either(rules.limit, rules.oneOf(0)) });
    this.#drained ??= deferred();
    this.#drainStarted.resolve();
    await this.#endCalls(this.#drained, options.graceMs ?? 10_000);
    if (this.#visits.size > 0) await this.#endVisits();
  }

  #track(call: Dispatched): () => void {
    // Not a frame's id, which two callers may share.
    const number = this.#started++;
    this.#running.set(number, call);
    return () => {
      this.#running.delete(number);
      if (this.#running.size === 0) this.#drained?.resolve();
    };
  }

  /** A bridge gets a moment to send its last answers. A subscription would never end by itself. */
  async #endVisits(): Promise<void> {
    this.#visitsEnded ??= deferred();
    const stop = after(FLUSH_MS, () => {
      for (const visit of this.#visits) visit.end(shuttingDown());
    });
    await this.#visitsEnded.promise;
    stop();
  }

  async #endCalls({ promise, resolve }: Deferred, graceMs: number): Promise<void> {
    if (this.#running.size === 0) return resolve();
    const stop = after(graceMs, () => {
      for (const call of this.#running.values()) call.cancel(shuttingDown());
      // Cancelled calls answer within this turn. One stuck in its authenticator has answered too.
      setImmediate(resolve);
    });
    await promise;
    stop();
  }
}

function directoryOf(agents: Agent | readonly Agent[], settings: HostSettings): Directory {
  const all = [agents].flat();
  // A bridge may serve tools or methods of its own.
  if (all.length + settings.bridges.length === 0) {
    throw new TypeError("A server needs at least one agent.");
  }
  const directory = new Directory(all, settings.scopes);
  for (const bridge of settings.bridges) bridge.check?.(directory.list(undefined));
  return directory;
}

/** For a request that was being read when an update turned auth on. */
function unverified(): AgentError {
  return new AgentError("unavailable", "The server now checks credentials. Send the call again.");
}

function shuttingDown(): AgentError {
  return new AgentError("unavailable", "The server is shutting down.");
}
