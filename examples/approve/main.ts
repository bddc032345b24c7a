// Drafts a digest of a file, pauses for approval, and exits. A second command resumes the run.
import { randomUUID } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { printable } from "@shalejs/core/toolkit";
import { END, graph } from "@shalejs/graph";
import { defineState } from "@shalejs/state";
import { openStore } from "@shalejs/store";
import { z } from "zod";
import { keywords } from "../analyse/agents/keywords.ts";
import { summary } from "../analyse/agents/summary.ts";
import { readDocuments } from "../analyse/documents.ts";

const COMMAND = "npm run example -- approve";
const [command = "start", argument] = process.argv.slice(2);
if (command !== "start" && !(["yes", "no"].includes(command) && argument)) {
  console.error(`Usage: ${COMMAND} [start [FILE] | yes RUN | no RUN]`);
  process.exit(2);
}
const [document] = command === "start" ? readDocuments(argument ? [argument] : []) : [];

const Digest = defineState({
  text: z.string(),
  keywords: z.array(z.string()).default([]),
  summary: z.array(z.string()).default([]),
  draft: z.string().default(""),
  approved: z.boolean().default(false),
  file: z.string().optional(),
});

const store = await openStore("sqlite:./approvals.db");
const digest = graph("digest", Digest)
  .node("keywords", keywords, { input: "text", output: "keywords" })
  .node("summary", summary, { input: "text", output: "summary" })
  .node("draft", (state) => {
    const lines = [`# ${state.keywords.slice(0, 3).join(", ")}`, "", ...state.summary];
    return { draft: lines.map(printable).join("\n") };
  })
  .node("approve", async (state, step) => ({ approved: await step.pause<boolean>(state.draft) }))
  .node("publish", async (state, step) => {
    const file = `digest-${step.runId}.md`;
    await step.once("write", () => writeFile(file, `${state.draft}\n`));
    return { file };
  })
  .entry(["keywords", "summary"])
  .edge(["keywords", "summary"], "draft")
  .edge("draft", "approve")
  .route("approve", ["publish"], (state) => (state.approved ? "publish" : END))
  .build({ store });

try {
  const run = document
    ? await digest.run({ text: document.text }, { runId: randomUUID().slice(0, 8) })
    : await digest.resume(argument as string, { answer: command === "yes" });

  console.log(`Steps so far: ${run.path.join(", ")}`);
  if (run.status === "paused") {
    console.log(`\n${run.pauses[0]?.payload}\n\nThe run waits in approvals.db. To go on:`);
    for (const answer of ["yes", "no"]) console.log(`  ${COMMAND} ${answer} ${run.runId}`);
  } else console.log(run.state.file ? `Published as ${run.state.file}.` : "Not published.");
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  await store.close();
}
