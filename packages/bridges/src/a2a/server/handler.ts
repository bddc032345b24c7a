import type { SendMessageRequest } from "@a2a-js/sdk";
import type { A2ARequestHandler } from "@a2a-js/sdk/server";
import type { TaskEvent } from "../protocol.ts";
import type { Asker } from "./claim.ts";
import { listTasks, type Query, withHistoryOf } from "./listing.ts";
import { ProtocolError } from "./refusal.ts";
import type { ServerSdk } from "./sdk.ts";
import { noPush, readSending } from "./sending.ts";
import type { Tasks } from "./tasks.ts";

/**
 * The protocol's methods, for one request. It stands in for the SDK's `DefaultRequestHandler`, which
 * queues a task's events without a bound and saves tasks unconditionally.
 *
 * The SDK would send the text of whatever a method throws, so `onFailure` is given that first.
 */
export function requestHandler(
  { types }: ServerSdk,
  tasks: Tasks,
  asker: Asker,
  onFailure: (thrown: unknown) => void,
): A2ARequestHandler {
  const method =
    <Params, Result>(run: (params: Params) => Promise<Result>) =>
    (params: Params) =>
      run(params).catch((thrown) => {
        onFailure(thrown);
        throw thrown;
      });
  const read = (params: SendMessageRequest, streamed: boolean) => {
    const message = params.message && types.Message.toJSON(params.message);
    return readSending(params, message, asker.context.body, streamed);
  };
  async function* converted(events: AsyncIterable<TaskEvent>, historyLength?: number) {
    const shorten = withHistoryOf(historyLength);
    for await (const event of events) {
      yield types.StreamResponse.fromJSON(event.task ? { task: shorten(event.task) } : event);
    }
  }
  const push = method(() => Promise.reject(noPush()));
  const card = method(() => {
    const problem = "This agent has no extended card.";
    return Promise.reject(new ProtocolError("UnsupportedOperationError", problem));
  });

  return {
    sendMessage: method(async (params) => {
      const shorten = withHistoryOf(params.configuration?.historyLength);
      return types.Task.fromJSON(shorten(await tasks.send(asker, read(params, false))));
    }),
    async *sendMessageStream(params) {
      const events = tasks.stream(asker, read(params, true));
      yield* converted(events, params.configuration?.historyLength);
    },
    resubscribe: ({ id }) => converted(tasks.subscribe(asker, id)),
    getTask: method(async ({ id, historyLength }) =>
      types.Task.fromJSON(withHistoryOf(historyLength)(await tasks.get(asker, id))),
    ),
    cancelTask: method(async ({ id }) => types.Task.fromJSON(await tasks.cancel(asker, id))),
    listTasks: method(async (params) => {
      const query = types.ListTasksRequest.toJSON(params) as Query;
      return types.ListTasksResponse.fromJSON(await listTasks(asker, query));
    }),
    getAgentCard: () => card(undefined),
    getAuthenticatedExtendedAgentCard: card,
    createTaskPushNotificationConfig: push,
    getTaskPushNotificationConfig: push,
    listTaskPushNotificationConfigs: push,
    deleteTaskPushNotificationConfig: push,
  };
}
