import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startDashboard } from "@shalejs/dashboard";
import { Isolate } from "../harness/isolate.ts";

export async function listen(path: string): Promise<string> {
  return (await startDashboard({ port: 0, store: `sqlite:${path}` })).url;
}

/** Gives `work` a folder, and a function that starts a dashboard there in a process of its own. */
export async function withDashboards<Result>(
  work: (start: (file: string) => Promise<string>, folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "shale-bench-"));
  const isolates: Isolate[] = [];
  try {
    return await work((file) => {
      const isolate = new Isolate();
      isolates.push(isolate);
      return isolate.call(import.meta.url, listen, join(folder, file));
    }, folder);
  } finally {
    for (const isolate of isolates) isolate.stop();
    rmSync(folder, { recursive: true });
  }
}

/** Sends exports from four senders at once, as several processes would. */
export async function send(url: string, bodies: Iterator<Uint8Array>): Promise<void> {
  const headers = { "content-type": "application/x-protobuf" };
  const sender = async () => {
    for (let next = bodies.next(); !next.done; next = bodies.next()) {
      const body = next.value as Uint8Array<ArrayBuffer>;
      const response = await fetch(`${url}/v1/traces`, { method: "POST", headers, body });
      const answer = await response.text();
      if (!response.ok || answer !== "") throw new Error(`The export was refused: ${answer}`);
    }
  };
  await Promise.all(Array.from({ length: 4 }, sender));
}

export async function read<Answer>(url: string): Promise<Answer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as Answer;
}
