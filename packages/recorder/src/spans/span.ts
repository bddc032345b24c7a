import { toAgentError } from "@shalejs/core";
import type { Context } from "./context.ts";
import { SpanStart, spanFinish } from "./drafts.ts";
import type { RecordedInstance } from "./instance.ts";
import type { Link } from "./link.ts";
import { fieldsOf } from "./payload.ts";
import type { FinalStatus, Payload, Span } from "./types.ts";

/** A span of this recorder, or the id of one that is no longer at hand. */
export type Parent = RecordedSpan | string | undefined;

const NO_ROOM = '{"not_recorded":"The buffer was full."}';

export class RecordedSpan implements Span {
  readonly id: string;
  readonly name: string;
  readonly instance: RecordedInstance;
  status: Span["status"] = "pending";
  link: Link | undefined;
  /** The nearest enclosing span of another instance. */
  outer: RecordedSpan | undefined;
  readonly #context: Context;
  readonly #preparedAt = Date.now();
  /** Once the span has begun, the id of the nearest ancestor that was not dropped. */
  #parent: Parent;
  /** Absent until the span begins, and for good if it is dropped. */
  #start: SpanStart | undefined;
  #hasParams = false;
  #result: Payload | undefined;

  constructor(context: Context, instance: RecordedInstance, name: string, parent: Parent) {
    this.id = context.newId();
    this.name = name;
    this.instance = instance;
    this.#context = context;
    this.#parent = parent;
  }

  start(params?: Payload): void {
    if (this.#hasParams || this.#isOver) return;
    this.#hasParams = true;
    const context = this.#context;
    const start = this.#start;
    if (this.status === "pending") this.#begin(Date.now(), params, true);
    else if (start === undefined || params === undefined) return;
    else if (start.sealed) {
      // The API cannot add parameters to a span that it has.
      this.setResult({ late_params: JSON.parse(context.text(params, this.name, "params")) });
    } else {
      start.params = context.text(params, this.name, "params");
      context.outbox.grow(start, start.params.length);
    }
  }

  /** Begins without parameters, because something cannot wait. A `start` can still give them. */
  begin(): void {
    if (this.status === "pending") this.#begin(this.#preparedAt, undefined, false);
  }

  setResult(result: Payload): void {
    if (!this.#isOver) this.#result = merged(this.#result, result);
  }

  complete(result?: Payload): void {
    this.finish("complete", result);
  }

  fail(result?: Payload): void {
    if (result instanceof Error) this.failWith(result, true);
    else this.finish("failed", result);
  }

  cancel(result?: Payload): void {
    this.finish("cancelled", result);
  }

  /** An error's text can hold anything, so it is recorded only on request. */
  failWith(thrown: unknown, withText: boolean): void {
    if (this.#isOver) return;
    const { code, message } = toAgentError(thrown);
    this.link = { ...this.link, errorCode: code };
    this.#result = { error: withText ? { code, message } : { code }, ...this.#result };
    this.finish("failed", undefined);
  }

  finish(status: FinalStatus, last: Payload | undefined): void {
    if (this.#isOver) return;
    const isComplete = status === "complete";
    if (this.status === "pending") this.#begin(this.#preparedAt, undefined, isComplete);
    this.status = status;
    this.instance.forget(this);
    const [start, earlier] = [this.#start, this.#result];
    this.#result = undefined;
    if (start === undefined) return;

    const context = this.#context;
    const { outbox } = context;
    const all = earlier === undefined ? last : merged(earlier, last);
    const result = outbox.overflowing
      ? NO_ROOM
      : context.text(all, this.name, isComplete ? "result" : undefined);
    const ending = { status, result, at: Date.now() };
    if (start.sealed) outbox.add(spanFinish(this, ending));
    else {
      start.ending = ending;
      outbox.grow(start, result.length);
    }
  }

  get #isOver(): boolean {
    return this.status !== "pending" && this.status !== "active";
  }

  #begin(at: number, params: Payload | undefined, checked: boolean): void {
    const context = this.#context;
    const parentId = this.#anchor();
    this.status = "active";
    this.#parent = parentId;
    if (!context.outbox.admits()) return;
    this.instance.begin(at);
    const text = context.text(params, this.name, checked ? "params" : undefined);
    this.#start = new SpanStart(this, parentId, at, text);
    context.outbox.add(this.#start);
  }

  /** Begins the ancestors that have not, the outermost first, and names the nearest recorded one. */
  #anchor(): string | undefined {
    const parent = this.#parent;
    if (typeof parent !== "object") return parent;
    if (parent.status === "pending") {
      // A loop, as a chain of spans can be deeper than the stack.
      const waiting: RecordedSpan[] = [];
      for (
        let up: Parent = parent;
        typeof up === "object" && up.status === "pending";
        up = up.#parent
      ) {
        waiting.push(up);
      }
      for (const span of waiting.reverse()) span.begin();
    }
    return parent.#start ? parent.id : (parent.#parent as string | undefined);
  }
}

function merged(earlier: Payload | undefined, added: unknown): Payload | undefined {
  return added === undefined ? earlier : { ...earlier, ...fieldsOf(added) };
}
