import { serializeFrame } from "@shalejs/wire";
import type { Outbound } from "../../outbound.ts";
import { peer } from "../../peer.ts";
import { type Task, type TaskEvent, VERSION, VERSION_HEADER } from "../protocol.ts";
import type { Reach } from "./card.ts";
import { failureOf, refusalOf } from "./failure.ts";

export interface ClientSdk {
  readonly types: typeof import("@a2a-js/sdk");
  readonly client: typeof import("@a2a-js/sdk/client");
}

export function clientSdk(): () => Promise<ClientSdk> {
  return peer("@a2a-js/sdk", "a2aAgent()", async () => ({
    types: await import("@a2a-js/sdk"),
    client: await import("@a2a-js/sdk/client"),
  }));
}

/** What goes with each request of one call. */
export interface Envelope {
  readonly headers: Record<string, string>;
  readonly signal: AbortSignal;
}

/** The SDK's transport, in the protocol's JSON and with Shale's errors. */
export interface Link {
  readonly url: URL;
  readonly streaming: boolean;
  send(request: object, envelope: Envelope): Promise<TaskEvent>;
  stream(request: object, envelope: Envelope): AsyncIterable<TaskEvent>;
  get(id: string, envelope: Envelope): Promise<Task>;
  cancel(id: string, envelope: Envelope): Promise<unknown>;
}

export async function openLink(
  { types, client }: ClientSdk,
  server: Outbound,
  { card, url, binding, tenant, streaming }: Reach,
): Promise<Link> {
  // The SDK would put a refusal's status into a text, and drop its Retry-After.
  const fetchImpl: typeof fetch = async (target, init) => {
    const response = await server.fetch(String(target), init);
    if (response.ok) return response;
    throw await refusalOf(url, response);
  };
  const Factory =
    binding === "JSONRPC" ? client.JsonRpcTransportFactory : client.RestTransportFactory;
  const fail = (thrown: unknown) => Promise.reject(failureOf(url, thrown));
  const create = async () =>
    new Factory({ fetchImpl }).create(url.href, types.AgentCard.fromJSON(card));
  const transport = await create().catch(fail);

  const optionsOf = ({ headers, signal }: Envelope) => ({
    serviceParameters: { ...headers, [VERSION_HEADER]: VERSION },
    signal,
  });
  const sendable = (request: object) => {
    serializeFrame(request, server.settings.maxMessageBytes);
    return types.SendMessageRequest.fromJSON({ ...request, tenant });
  };

  return {
    url,
    streaming,
    async send(request, envelope) {
      const sent = await transport.sendMessage(sendable(request), optionsOf(envelope)).catch(fail);
      const event =
        "messageId" in sent
          ? { message: types.Message.toJSON(sent) }
          : { task: types.Task.toJSON(sent) };
      return event as TaskEvent;
    },
    async *stream(request, envelope) {
      try {
        const events = transport.sendMessageStream(sendable(request), optionsOf(envelope));
        for await (const event of events) yield types.StreamResponse.toJSON(event) as TaskEvent;
      } catch (thrown) {
        throw failureOf(url, thrown);
      }
    },
    async get(id, envelope) {
      const params = types.GetTaskRequest.fromJSON({ id, tenant, historyLength: 0 });
      const task = await transport.getTask(params, optionsOf(envelope)).catch(fail);
      return types.Task.toJSON(task) as Task;
    },
    cancel: (id, envelope) =>
      transport.cancelTask(types.CancelTaskRequest.fromJSON({ id, tenant }), optionsOf(envelope)),
  };
}
