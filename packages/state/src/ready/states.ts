import { extendState } from "../compose/extend.ts";
import { defineState } from "../schema/define-state.ts";
import type { InputsOf, None, UpdatesOf, ValuesOf, WithDerived } from "../schema/infer.ts";
import type { StateSchema } from "../schema/state-schema.ts";
import {
  type StandardFields,
  type StateMessage,
  type StateToolCall,
  standardFields,
} from "./standard-fields.ts";

type Ready<Name extends keyof StandardFields, Computed> = StateSchema<
  WithDerived<ValuesOf<Pick<StandardFields, Name>>, Computed, None>,
  InputsOf<Pick<StandardFields, Name>>,
  UpdatesOf<Pick<StandardFields, Name>>
>;

type OfMessages = { lastMessage: StateMessage | undefined };
type OfTools = OfMessages & { pendingToolCalls: StateToolCall[] };
type ToolFields = "messages" | "tools" | "toolCalls";

const { messages, tools, toolCalls, model, usage } = standardFields;

/** A conversation: `messages`, and the computed `lastMessage`. */
export const MessagesState: Ready<"messages", OfMessages> = defineState(
  { messages },
  { computed: { lastMessage: (state) => state.messages.at(-1) } },
);

/** `MessagesState` with `tools`, `toolCalls`, and the computed `pendingToolCalls`. */
export const ToolsState: Ready<ToolFields, OfTools> = extendState(
  MessagesState,
  { tools, toolCalls },
  { computed: { pendingToolCalls: (state) => state.toolCalls.filter((call) => !call.result) } },
);

/** `ToolsState` with `model`, `usage`, and the computed `totalTokens`. */
export const ModelState: Ready<ToolFields | "model" | "usage", OfTools & { totalTokens: number }> =
  extendState(
    ToolsState,
    { model, usage },
    { computed: { totalTokens: ({ usage }) => usage.inputTokens + usage.outputTokens } },
  );
