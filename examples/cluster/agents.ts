// What each worker serves. Nothing here knows of the queue: `shale serve` is told where to listen.
import { setTimeout as delay } from "node:timers/promises";
import { graph, type Step } from "@shalejs/graph";
import { defineState, field, reducers } from "@shalejs/state";
import { openStore } from "@shalejs/store";
import { z } from "zod";

/** How long each step waits, as if for a warehouse, a bank and a carrier. */
const STEP_MS = 750;

const Done = z.object({ name: z.string(), pid: z.number() });
const Order = defineState({
  item: z.string(),
  steps: field(z.array(Done), { default: [], reducer: reducers.append }),
});

const { DATABASE_URL } = process.env;
if (!DATABASE_URL) throw new Error("Set DATABASE_URL to the Postgres that all workers share.");
const store = await openStore(DATABASE_URL);

async function perform(_state: unknown, step: Step) {
  step.call.progress({ type: "working", node: step.node, pid: process.pid });
  const pid = await step.once("do", () => delay(STEP_MS, process.pid));
  return { steps: [{ name: step.node, pid }] };
}

/** Takes an item's name, and replies with the process that did each step of its order. */
export const orders = graph("orders", Order)
  .node("reserve", perform)
  .node("charge", perform)
  .node("ship", perform)
  .entry("reserve")
  .edge("reserve", "charge")
  .edge("charge", "ship")
  .build({ store, input: "item", output: "steps" });
