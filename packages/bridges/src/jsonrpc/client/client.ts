import {
  type Agent,
  type Call,
  type CallOptions,
  defineAgent,
  message,
  reply,
  usageOf,
} from "@shalejs/core";
import { checkOptions, encodeValue, reportUsage, rules } from "@shalejs/core/toolkit";
import { displayUrl, type Fields, isFields, unreadable } from "@shalejs/wire";
import { OUTBOUND_RULES, type OutboundOptions, outbound } from "../../outbound.ts";
import type { Terms } from "../method.ts";
import { exchange, failureOf } from "./exchange.ts";

export interface JsonRpcClientOptions extends OutboundOptions {
  /** As for `remote`: the server must take each call as its user's, or refuse it. Default: false. */
  delegate?: boolean;
}

export interface JsonRpcRequest {
  readonly method: string;
  readonly params?: object;
}

/** A client of any JSON-RPC 2.0 server over HTTP. Failures are `AgentError`s. */
export interface JsonRpcClient extends AsyncDisposable {
  /** Gives a method's result. The call's `onProgress` gets the server's progress notifications. */
  request<T = unknown>(method: string, params?: object, call?: CallOptions | Call): Promise<T>;
  /** Sends a request that has no answer. */
  notify(method: string, params?: object, call?: CallOptions | Call): Promise<void>;
  /** Sends the requests as one, and gives how each ended, in their order. */
  batch(
    requests: readonly JsonRpcRequest[],
    call?: CallOptions | Call,
  ): Promise<PromiseSettledResult<unknown>[]>;
  /** An agent that is called by `agent/execute`. It shares this client, and does not close it. */
  agent<In = unknown, Out = unknown>(name: string): Agent<In, Out>;
  /** Drops its connections. Calls in flight, and any made later, fail as `cancelled`. */
  close(): Promise<void>;
}

/**
 * Makes a client. Nothing is opened until the first request.
 *
 * @example
 * const summarizer = jsonRpcClient("http://127.0.0.1:8080/rpc", { token }).agent("summarizer");
 */
export function jsonRpcClient(
  url: string | URL,
  options: JsonRpcClientOptions = {},
): JsonRpcClient {
  checkOptions("jsonRpcClient", options, { ...OUTBOUND_RULES, delegate: rules.boolean });
  const { delegate, ...connection } = options;
  const server = outbound("jsonRpcClient", url, connection);
  // As an agent, it ends on a cancel or a deadline, and joins the current scope.
  const poster = defineAgent<object, unknown>(displayUrl(server.url), async ({ content }, call) =>
    reply(await exchange(server, content, call)),
  );
  const post = async (body: object, call?: CallOptions | Call) =>
    (await poster.process(message(body), call)).content;
  const misfit = (problem: string) => unreadable(server.url, new Error(problem));

  const resultOf = (answer: unknown, id: number): unknown => {
    if (isFields(answer) && answer.error != null) throw failureOf(answer.error);
    if (isFields(answer) && answer.id === id && "result" in answer) return answer.result;
    throw misfit("It sent no JSON-RPC response with the request's id.");
  };
  const request = async <T>(method: string, params?: object, call?: CallOptions | Call) =>
    resultOf(await post(envelope({ method, params }, 1), call), 1) as T;

  const execute = (name: string) =>
    defineAgent(
      name,
      async ({ content: input = null, metadata }, call) => {
        const params = {
          ...{ agent: name, input, context: termsOf(call, delegate) },
          ...(Object.keys(metadata).length > 0 && { metadata }),
          ...(call.watches("chunks") && { stream: true }),
        };
        const result = await request("agent/execute", params, call);
        if (!isFields(result) || !("output" in result)) throw misfit("Its result has no output.");
        const output = reply(result.output, { metadata: Object(result.metadata) });
        const usage = usageOf(output);
        if (usage) reportUsage(call, name, usage);
        return output;
      },
      { kind: "jsonrpc", options: { url: displayUrl(server.url) } },
    );

  return {
    request,
    async notify(method, params, call) {
      const answer = await post(envelope({ method, params }), call);
      if (isFields(answer) && answer.error != null) throw failureOf(answer.error);
    },
    async batch(requests, call) {
      if (requests.length === 0) return [];
      const sent = await post(requests.map(envelope), call);
      // A batch that is refused as a whole gets one error. Some servers unwrap a lone answer too.
      if (isFields(sent) && sent.id == null && sent.error != null) throw failureOf(sent.error);
      const byId = new Map([sent].flat().map((answer) => [(answer as Fields | null)?.id, answer]));
      return Promise.allSettled(requests.map(async (_, id) => resultOf(byId.get(id), id)));
    },
    agent: <In, Out>(name: string) => execute(name) as Agent<In, Out>,
    close: server.close,
    [Symbol.asyncDispose]: server.close,
  };
}

function envelope({ method, params }: JsonRpcRequest, id?: number): object {
  return {
    jsonrpc: "2.0",
    id,
    method,
    params: params && encodeValue(params, { name: "params" }).json,
  };
}

function termsOf(call: Call, delegate: boolean | undefined): Terms {
  const remainingMs = call.remainingMs();
  return {
    session_id: call.sessionId,
    user: call.userId,
    delegate,
    timeout_ms: remainingMs === Infinity ? undefined : Math.ceil(remainingMs),
    idempotency_key: call.idempotencyKey,
    key_supplied: call.idempotencyKeySupplied,
    model_settings: call.modelSettings,
  };
}
