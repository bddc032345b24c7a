import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { callable, flow, phase } from "@shalejs/flow";
import { expect, test } from "vitest";
import { python } from "../../../../scripts/machine/index.ts";
import { said, start, words } from "./fixtures/chat.ts";

// Without openai-chatkit's own dependencies, which are large and which its models do not use.
const REQUIREMENTS = [
  ...["--no-deps", "openai-chatkit==1.6.5", "jinja2==3.1.6", "markupsafe==3.0.2"],
  ...["pydantic==2.11.7", "pydantic-core==2.33.2", "annotated-types==0.7.0"],
  ...["typing-extensions==4.14.1", "typing-inspection==0.4.1"],
];

const assistant = flow("assistant", async (text: string, call) => {
  call.progress({ message: "Starting" });
  await phase("Plan", () => {});
  await phase("Write", () => callable(words)(text).stream());
  if (text === "fail") await phase("Check", () => Promise.reject(new Error("No.")));
  return { done: true };
});

test("the Python models of openai-chatkit accept every request, reply and event", async () => {
  const chat = await start([assistant], {}, { onError: () => {} });
  const traffic: [string, { type?: string; update?: { type: string } }][] = [];
  const stream = async (type: string, params: object) => {
    const events = await chat.events(type, params);
    traffic.push(["request", { type, params } as never]);
    for (const event of events) traffic.push(["event", event]);
    return events;
  };
  const ask = async (type: string, params: object) =>
    traffic.push(["request", { type, params } as never], [type, await chat.ask(type, params)]);

  const tag = { type: "input_tag", id: "t1", text: "report", data: { page: 1 }, group: null };
  const input = {
    ...said(""),
    content: [...said("read the ").content, tag],
    quoted_text: "earlier",
    inference_options: { model: "small", tool_choice: { id: "search" } },
  };
  const [{ thread }, { item }] = await stream("threads.create", { input });
  const thread_id = thread.id;
  await stream("threads.retry_after_item", { thread_id, item_id: item.id });
  await stream("threads.add_user_message", { thread_id, input: said("fail") });
  await stream("threads.create", { input: said("another") });
  await ask("threads.update", { thread_id, title: "Renamed" });
  await ask("threads.get_by_id", { thread_id });
  await ask("threads.list", { limit: 1 });
  await ask("items.list", { thread_id, limit: 5 });

  const events = traffic.filter(([kind]) => kind === "event");
  expect(new Set(events.map(([, event]) => event.update?.type ?? event.type))).toEqual(
    new Set([
      ...["thread.created", "thread.item.added", "thread.item.done", "stream_options"],
      ...["workflow.task.added", "workflow.task.updated", "progress_update", "error"],
      ...["added", "text_delta", "done"].map((kind) => `assistant_message.content_part.${kind}`),
    ]),
  );

  const wrong = [
    ["event", { type: "thread.item.done" }],
    ["event", { type: "progress_update", text: "", txet: "" }],
  ];
  const script = fileURLToPath(new URL("fixtures/check_models.py", import.meta.url));
  const verdicts = execFileSync(await python(REQUIREMENTS), [script], {
    input: JSON.stringify([...wrong, ...traffic]),
  });
  expect(JSON.parse(String(verdicts))).toEqual([
    ...["refused", "ignored a field"],
    ...traffic.map(() => "accepted"),
  ]);
}, 300_000);
