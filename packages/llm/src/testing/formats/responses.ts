import { z } from "zod";
import type { Answer, SeenMessage } from "../script.ts";
import { type Event, type Format, openAiError, parsed, TEXT } from "./format.ts";

const ITEM = z.union([
  z.object({ role: z.enum(["system", "developer", "user", "assistant"]), content: TEXT }),
  z.object({ call_id: z.string(), name: z.string(), arguments: z.string() }),
  z.object({ type: z.literal("function_call_output"), call_id: z.string(), output: TEXT }),
  z.object({ type: z.literal("item_reference"), id: z.string() }),
]);

const REQUEST = z.object({
  instructions: z.string().nullish(),
  input: z.array(ITEM),
  tools: z.array(z.object({ name: z.string() })).default([]),
  text: z.object({ format: z.object({ schema: z.unknown().optional() }).optional() }).optional(),
  max_output_tokens: z.number().min(16).optional(),
});

/** OpenAI's Responses API. */
export const responses: Format = {
  read(body) {
    const request = REQUEST.parse(body);
    const { instructions } = request;
    const messages: SeenMessage[] = instructions ? [{ role: "system", text: instructions }] : [];
    for (const given of request.input) {
      const item = "id" in given ? ITEM.parse(itemWithId(given.id)) : given;
      if ("role" in item) {
        messages.push({
          role: item.role === "developer" ? "system" : item.role,
          text: item.content,
        });
      } else if ("output" in item) {
        messages.push({ role: "tool", text: item.output, toolCallId: item.call_id });
      } else if ("name" in item) {
        const said = messages.at(-1)?.role === "assistant" ? messages.pop() : undefined;
        const call = { id: item.call_id, name: item.name, input: parsed(item.arguments) };
        const toolCalls = [...(said?.toolCalls ?? []), call];
        messages.push({ role: "assistant", text: said?.text ?? "", toolCalls });
      }
    }
    return {
      messages,
      tools: request.tools.map(({ name }) => name),
      outputSchema: request.text?.format?.schema,
      maxOutputTokens: request.max_output_tokens,
    };
  },

  whole,

  events(answer, model) {
    const text: Event[] = [{ type: "response.created", response: head(model) }];
    const rest: Event[] = [];
    const about = (stage: string, index: number, item: object) => {
      return { type: `response.output_item.${stage}`, output_index: index, item };
    };
    if (answer.chunks.length > 0) {
      const item = messageOf(answer);
      text.push(about("added", 0, { ...item, content: [] }));
      for (const delta of answer.chunks) {
        text.push({ type: "response.output_text.delta", item_id: item.id, output_index: 0, delta });
      }
      rest.push(about("done", 0, item));
    }
    for (const [index, item] of callsOf(answer).entries()) {
      rest.push(
        about("added", index + 1, { ...item, arguments: "" }),
        about("done", index + 1, item),
      );
    }
    const type = answer.finish === "length" ? "response.incomplete" : "response.completed";
    return { text, rest: [...rest, { type, response: whole(answer, model) }] };
  },

  error: (status, message) => ({
    type: "error",
    sequence_number: 0,
    ...openAiError(status, message),
  }),
};

function whole(answer: Answer, model: string): object {
  const output = [...(answer.chunks.length > 0 ? [messageOf(answer)] : []), ...callsOf(answer)];
  return { ...head(model), output, ...endOf(answer) };
}

/** OpenAI stores its items, and clients refer to them by id. Here the id holds the item. */
function withId<Item extends object>(prefix: string, item: Item): Item & { id: string } {
  return { ...item, id: `${prefix}_${Buffer.from(JSON.stringify(item)).toString("hex")}` };
}

function itemWithId(id: string): unknown {
  return JSON.parse(Buffer.from(id.slice(id.indexOf("_") + 1), "hex").toString());
}

function messageOf({ chunks }: Answer) {
  const content = [{ type: "output_text", text: chunks.join(""), annotations: [] }];
  // Only the start of the text, since every event of a stream repeats the id.
  const { id } = withId("msg", { role: "assistant", content: chunks.join("").slice(0, 200) });
  return { type: "message", id, role: "assistant", status: "completed", content };
}

function callsOf({ toolCalls }: Answer): object[] {
  return toolCalls.map(({ id, name, input }) =>
    withId("fc", {
      type: "function_call",
      call_id: id,
      name,
      arguments: input,
      status: "completed",
    }),
  );
}

function head(model: string): object {
  return {
    id: "resp_scripted",
    object: "response",
    created_at: Math.floor(Date.now() / 1000),
    model,
  };
}

function endOf({ finish, usage }: Answer): object {
  const cut = finish === "length";
  return {
    status: cut ? "incomplete" : "completed",
    incomplete_details: cut ? { reason: "max_output_tokens" } : null,
    usage: { input_tokens: usage?.inputTokens ?? 0, output_tokens: usage?.outputTokens ?? 0 },
  };
}
