import { AgentError, type ErrorCode } from "@shalejs/core";
import { validate } from "@shalejs/core/toolkit";
import { type BridgeContext, isFields, tooLarge } from "@shalejs/wire";
import type { SendEvent } from "../event-stream.ts";
import { boundedProgress } from "../progress.ts";
import { CODE, codeOf, type RpcError, writeRpcError } from "../rpc-error.ts";
import type { Asked, Method } from "./method.ts";

type Id = string | number | null;
type Outcome = { result: unknown } | { error: RpcError };
type Answer = { jsonrpc: "2.0"; id: Id } & Outcome;

/** The envelope of JSON-RPC 2.0: requests, notifications, batches and their errors. */
export class Dispatcher {
  readonly #methods: ReadonlyMap<string, Method>;
  readonly #maxBatch: number;

  constructor(methods: ReadonlyMap<string, Method>, maxBatch: number) {
    this.#methods = methods;
    this.#maxBatch = maxBatch;
  }

  /** Answers a request's body. Notifications get no answer. It never rejects. */
  async answer(context: BridgeContext, send?: SendEvent): Promise<Answer | Answer[] | undefined> {
    const { body, settings } = context;
    if (body === undefined) return refuse(null, CODE.parse, "The request has no body.");
    if (!Array.isArray(body)) return this.#answerOne(body, context, send);
    if (body.length === 0) return refuse(null, CODE.request, "A batch needs at least one request.");
    if (body.length > this.#maxBatch) {
      const problem = `A batch may have ${this.#maxBatch} requests. Send fewer, or raise maxBatch.`;
      return refuse(null, CODE.request, problem, "too_large");
    }

    // The answers travel as one message, so they share its limit.
    let room = settings.maxMessageBytes;
    const fitted = (answer: Answer | undefined): Answer[] => {
      if (answer === undefined) return [];
      const bytes = Buffer.byteLength(JSON.stringify(answer));
      if ("result" in answer && bytes > room) {
        return [
          refuse(
            answer.id,
            CODE.execution,
            tooLarge(settings.maxMessageBytes).message,
            "too_large",
          ),
        ];
      }
      room -= bytes;
      return [answer];
    };
    const answering = body.map((request) => this.#answerOne(request, context, send).then(fitted));
    const answers = (await Promise.all(answering)).flat();
    return answers.length === 0 ? undefined : answers;
  }

  async #answerOne(
    request: unknown,
    context: BridgeContext,
    send: SendEvent | undefined,
  ): Promise<Answer | undefined> {
    if (!isFields(request)) return refuse(null, CODE.request, "A request must be an object.");
    const { jsonrpc, method, params = {}, id = null } = request;
    if (id !== null && typeof id !== "string" && typeof id !== "number") {
      return refuse(null, CODE.request, "A request's id must be a string, a number or null.");
    }
    // Parsing has rounded it, so the answer could be taken for another request's.
    if (typeof id === "number" && Math.abs(id) > Number.MAX_SAFE_INTEGER) {
      return refuse(
        null,
        CODE.request,
        "A request's id is too large a number. Send it as a string.",
      );
    }
    if (jsonrpc !== "2.0") return refuse(id, CODE.request, 'A request needs "jsonrpc": "2.0".');
    if (typeof method !== "string") return refuse(id, CODE.request, "A request needs a method.");
    if (typeof params !== "object" || params === null) {
      return refuse(id, CODE.request, "A request's params must be an object or an array.");
    }

    const wantsAnswer = "id" in request;
    const listeners = send && wantsAnswer ? listenersOf(id, context, send) : {};
    const outcome = await this.#run(method, params, { context, listeners });
    return wantsAnswer ? { jsonrpc, id, ...outcome } : undefined;
  }

  async #run(given: string, params: object, asked: Asked): Promise<Outcome> {
    // The request model of haive-hap takes only these plurals.
    const name = given.replace(/^(agent|graph)s\//, "$1/");
    const method = this.#methods.get(name);
    if (!method) {
      const problem = `There is no such method. The methods are: ${[...this.#methods.keys()].join(", ")}.`;
      return { error: writeRpcError(CODE.method, new AgentError("not_found", problem)) };
    }

    const { context } = asked;
    let checked = false;
    try {
      context.require(method.scopes, `The method "${name}"`);
      if (!method.params) return { result: context.json(await method.run(params, asked)) };
      const check = { code: "invalid_input", subject: `The params of "${name}"` } as const;
      // Clients write "no params" as an empty array too.
      const none = Array.isArray(params) && params.length === 0;
      const valid = await validate(method.params, none ? {} : params, check);
      checked = true;
      return { result: context.json(await method.run(valid, asked)) };
    } catch (thrown) {
      const error = context.report(thrown);
      const aboutParams = error.code === "invalid_input" && !checked;
      return {
        error: writeRpcError(aboutParams ? CODE.params : codeOf(error, method.notFound), error),
      };
    }
  }
}

function listenersOf(id: Id, context: BridgeContext, send: SendEvent): Asked["listeners"] {
  const notify = (kind: string, fields: object) => {
    const params = context.json({ request_id: id, ...fields });
    return send({ jsonrpc: "2.0", method: `notifications/${kind}`, params });
  };
  return {
    onProgress: boundedProgress((progress) => notify("progress", { progress })),
    onChunk: ({ content, metadata }) => notify("chunk", { content, metadata }),
  };
}

function refuse(id: Id, code: number, problem: string, kind: ErrorCode = "invalid_input"): Answer {
  return { jsonrpc: "2.0", id, error: writeRpcError(code, new AgentError(kind, problem)) };
}
