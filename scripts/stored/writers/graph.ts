import { type Awaitable, message, type Store } from "@shalejs/core";
import { END, graph } from "@shalejs/graph";
import { defineState, field, reducers } from "@shalejs/state";
import { z } from "zod";
import { openLasting } from "./lasting.ts";
import { KEY } from "./values.ts";

/** Does a side effect, and gives its receipt. */
type Effect = (name: string, key: string) => Awaitable<string>;

const notes = () => field(z.array(z.string()), { default: [], reducer: reducers.append });
const Order = defineState({
  items: z.array(z.string()),
  notes: notes(),
  address: field(z.string(), { default: "", shared: true }),
  paid: z.date().optional(),
});
const Shipping = defineState({ address: field(z.string(), { default: "", shared: true }) });

/** A fan-out beside a subgraph that pauses, then a join with two effects. */
export function orders(store: Store, effect: Effect) {
  const shipping = graph("shipping", Shipping)
    .node("ask", async (_state, step) => ({ address: await step.pause<string>("Where to?") }))
    .entry("ask")
    .build();
  return graph("orders", Order)
    .node("open", (_state, step) => step.annotate({ clerk: "c1" }))
    .node<string>("pick", (_state, step) => ({ notes: [`picked ${step.item}`] }))
    .node("ship", shipping)
    .node("pay", async (_state, step) => ({
      notes: [
        await step.once("charge", (key) => effect("charge", key)),
        await step.once("mail", (key) => effect("mail", key)),
      ],
      paid: new Date(5),
    }))
    .entry("open")
    .fanOut("open", "pick", (state) => state.items)
    .edge("open", "ship")
    .edge(["pick", "ship"], "pay")
    .build({ store });
}

const Savings = defineState(
  {
    iban: field(z.string(), { encrypted: true }),
    rounds: field(z.number(), { default: 0, reducer: reducers.sum }),
  },
  { key: KEY },
);

/** An encrypted cycle that pauses in its fourth round, and is pruned to a snapshot as it goes. */
export function savings(store: Store) {
  return graph("savings", Savings)
    .node("save", async ({ rounds }, step) => ({
      rounds: rounds === 3 ? await step.pause<number>("How many more?") : 1,
    }))
    .entry("save")
    .route("save", ["save"], ({ rounds }) => (rounds < 5 ? "save" : END))
    .build({ store, keepSteps: 1 });
}

export const ORDER = { items: ["rope", "oar"] };
export const AS_AGENT = { userId: "u2", idempotencyKey: "order-7" };

export async function writeGraph(url: string): Promise<void> {
  await using store = await openLasting(url);
  const receipt: Effect = (name) => `old ${name}`;
  const start = (runId: string) => orders(store, receipt).run(ORDER, { runId, userId: "u1" });
  const answer = (runId: string, mail: Effect) =>
    orders(store, (name, key) => (name === "mail" ? mail : receipt)(name, key)).resume(runId, {
      answer: "Pier 4",
      userId: "u1",
    });

  for (const runId of ["paused", "done", "failed", "crashed", "deleted"]) await start(runId);
  await answer("done", receipt);
  await answer("failed", () => Promise.reject(new Error("The mail is down."))).catch(() => {});
  // The effect never returns and the process ends, so the log stops where a kill would leave it.
  const keyOfMail = await new Promise((resolve) => {
    answer("crashed", (_name, key) => new Promise(() => resolve(key)));
  });
  await store.put("kept", "key of mail", keyOfMail);
  await orders(store, receipt).runs.delete("deleted", { userId: "u1" });
  await orders(store, receipt).process(message(ORDER), AS_AGENT);
  await savings(store).run({ iban: "NO93 8601" }, { runId: "encrypted" });
}
