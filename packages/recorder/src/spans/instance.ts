import { AgentError, type Awaitable, currentCall } from "@shalejs/core";
import { withScoped } from "@shalejs/core/toolkit";
import type { Context } from "./context.ts";
import { instanceStep, registration } from "./drafts.ts";
import { linkFor } from "./link.ts";
import { type Parent, RecordedSpan } from "./span.ts";
import type { FinalStatus, Instance, InstanceOptions, Payload, SpanOptions } from "./types.ts";

/** Past this, the oldest can no longer be found by its id. */
const MAX_OPEN_SPANS = 10_000;
const FINAL: readonly unknown[] = ["complete", "failed", "cancelled"];

export class RecordedInstance implements Instance {
  readonly id: string;
  readonly #context: Context;
  readonly #options: InstanceOptions;
  /** JSON. */
  readonly #schemaVersion: string;
  /** Its idempotency keys come from this, as an id of the user's may be too long or used again. */
  readonly #key: string;
  readonly #open = new Map<string, RecordedSpan>();
  #stage: "new" | "registered" | "started" = "new";
  #finished = false;

  constructor(context: Context, options: InstanceOptions, schemaVersion: string) {
    this.#key = context.newId();
    this.id = options.id ?? this.#key;
    this.#context = context;
    this.#options = options;
    this.#schemaVersion = schemaVersion;
  }

  /** Whether any of it is on its way to the server. */
  get registered(): boolean {
    return this.#stage !== "new";
  }

  belongsTo(context: Context): boolean {
    return context === this.#context;
  }

  /** If there is no room when it is made, its first span that finds some does this. */
  register(): void {
    if (this.registered) return;
    this.#stage = "registered";
    const { agentId, version, name, id, environmentId, purpose } = this.#options;
    const fields = {
      id,
      agent_id: agentId,
      agent_version: { external_identifier: version, name },
      environment_id: environmentId,
      purpose,
    };
    const draft = registration(`${this.#key}-register`, this.id, fields, this.#schemaVersion);
    this.#context.outbox.add(draft);
  }

  start(): void {
    if (this.registered || this.#context.outbox.admits()) this.begin(Date.now());
  }

  /** Starts, whatever room there is. */
  begin(at: number): void {
    if (this.#stage === "started") return;
    this.register();
    this.#stage = "started";
    this.#context.outbox.add(instanceStep(`${this.#key}-start`, this.id, at));
  }

  finish(status: FinalStatus = "complete"): void {
    if (this.#finished || !this.#isFinal(status)) return;
    this.#finished = true;
    this.start();
    if (!this.registered) return;
    this.#context.outbox.add(instanceStep(`${this.#key}-finish`, this.id, Date.now(), status));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.finish();
  }

  span<T>(name: string, work: (span: never) => Awaitable<T>, options?: SpanOptions): Promise<T> {
    if (typeof work !== "function") {
      const problem = "instance.span takes a name and a function. Without one, use openSpan.";
      return Promise.reject(new AgentError("invalid_input", problem));
    }
    const { key, captureErrorText } = this.#context;
    const span = this.#prepare(name, options);
    const completed = (value: T) => {
      span.complete();
      return value;
    };
    const failed = (thrown: unknown) => {
      span.failWith(thrown, captureErrorText);
      return Promise.reject(thrown);
    };
    try {
      const outcome = withScoped(key.is(span), () => work(span as never));
      return Promise.resolve(outcome).then(completed, failed);
    } catch (thrown) {
      return failed(thrown);
    }
  }

  openSpan(name: string, options?: SpanOptions): never {
    const span = this.#prepare(name, options);
    span.begin();
    return span as never;
  }

  getSpan(id: string): RecordedSpan | undefined {
    return this.#open.get(id);
  }

  finishSpan(id: string, outcome?: { status?: FinalStatus; result?: Payload }): boolean {
    const span = this.#open.get(id);
    const status = outcome?.status ?? "complete";
    if (span === undefined) {
      const problem = `The instance "${this.id}" has no open span "${String(id)}".`;
      this.#context.problems.tell(new AgentError("not_found", problem));
    }
    if (span === undefined || !this.#isFinal(status)) return false;
    span.finish(status, outcome?.result);
    return true;
  }

  /** Makes a span, under this instance's innermost one in `enclosing` unless `parent` is given. */
  make(name: string, enclosing: RecordedSpan | undefined, parent?: Parent | null): RecordedSpan {
    let own = enclosing;
    while (own && own.instance !== this) own = own.outer;
    const span = new RecordedSpan(
      this.#context,
      this,
      name,
      parent === undefined ? own : (parent ?? undefined),
    );
    span.outer = enclosing?.instance === this ? enclosing.outer : enclosing;
    const open = this.#open;
    if (open.size >= MAX_OPEN_SPANS) open.delete(open.keys().next().value as string);
    open.set(span.id, span);
    return span;
  }

  forget(span: RecordedSpan): void {
    this.#open.delete(span.id);
  }

  #prepare(name: string, options: SpanOptions | undefined): RecordedSpan {
    const context = this.#context;
    const isName = typeof name === "string" && name !== "";
    if (!isName) context.misuse("A span's name must be a non-empty string.");
    const call = currentCall();
    const parent = options == null ? undefined : this.#parentIn(options);
    const span = this.make(isName ? name : "unnamed", context.enclosing(call), parent);
    span.link = linkFor(call);
    if (options?.params !== undefined) span.start(options.params);
    return span;
  }

  #parentIn(options: SpanOptions): Parent | null {
    const unknown = Object.keys(options).find((name) => name !== "parent" && name !== "params");
    if (unknown !== undefined) {
      this.#context.misuse(`A span has no option "${unknown}". Its options are: parent, params.`);
    }
    const { parent } = options;
    if (parent == null) return parent;
    if (typeof parent === "string" && isId(parent)) return this.#open.get(parent) ?? parent;
    if (parent instanceof RecordedSpan && parent.instance === this) return parent;
    this.#context.misuse("A span's parent must be a span of the same instance, or the id of one.");
    return null;
  }

  #isFinal(status: unknown): boolean {
    if (FINAL.includes(status)) return true;
    this.#context.misuse('A final status must be "complete", "failed" or "cancelled".');
    return false;
  }
}

/** Whether a text can name an instance or a span in the path of a URL. */
export function isId(id: string): boolean {
  return id.length <= 128 && /^(?!\.{1,2}$)[^\p{Cc}\p{Cs}]+$/u.test(id);
}
