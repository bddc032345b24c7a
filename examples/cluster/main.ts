// Starts a gateway, three workers, Redis and Postgres, sends twelve orders, and kills a worker
// that is in the middle of some. With --stay, it then keeps serving until Ctrl-C.
import { parseArgs } from "node:util";
import { message, type Progress } from "@shalejs/core";
import { remote } from "@shalejs/remote";
import { type Cluster, startCluster } from "./cluster.ts";

const ITEMS = "lamp desk chair rug clock vase shelf mirror stool bench quilt kettle".split(" ");

const { stay } = parseArgs({ options: { stay: { type: "boolean" } } }).values;
const interrupted = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
const stops: (() => Promise<unknown>)[] = [];
try {
  const cluster = await startCluster(stops);
  console.log(`A gateway at ${cluster.url}, three workers, Redis and Postgres are running.`);
  await Promise.race([sendOrders(cluster), interrupted]);
  if (stay) {
    console.log("\nUntil Ctrl-C, send your own:");
    console.log(
      `  TOKEN=${cluster.token} npm run shale -- call ${cluster.url} sofa --token-env TOKEN`,
    );
    await interrupted;
  }
} finally {
  for (const stop of stops.reverse()) await stop();
}

async function sendOrders({ url, token, workers }: Cluster): Promise<void> {
  const orders = remote<string, { name: string; pid: number }[]>(url, { token });
  const numberOf = (pid: unknown) => workers.indexOf(pid as number) + 1;
  let killed = false;
  const onProgress = ({ type, node, pid }: Progress) => {
    if (killed || type !== "working" || node !== "charge" || numberOf(pid) === 0) return;
    console.log(`Killing worker ${numberOf(pid)}. The others take over when its lease ends.\n`);
    killed = process.kill(pid as number, "SIGKILL");
  };
  const send = async (item: string) => {
    const { content } = await orders.process(message(item), { onProgress });
    const steps = content.map(({ name, pid }) => `${name} by ${numberOf(pid)}`);
    console.log(`${item.padEnd(8)}${steps.join(", ")}`);
  };
  await Promise.all(ITEMS.map(send));
  console.log(`\nAll ${ITEMS.length} orders are done.`);
}
