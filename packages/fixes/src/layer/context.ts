import type { Agent, CallKey } from "@shalejs/core";
import type { Diagnostics } from "../diagnostics.ts";
import type { Classifier } from "../failure/classify.ts";
import type { Settings } from "../options.ts";
import type { Reporter } from "../report/reporter.ts";
import type { HeldFixes } from "../source/held-fixes.ts";
import type { Run } from "./run.ts";

/** What all the layers of one runtime share. */
export interface Context {
  readonly settings: Settings;
  readonly held: HeldFixes;
  /** The only agents to which a fix can send a call. */
  readonly agents: ReadonlyMap<string, Agent>;
  readonly classify: Classifier;
  readonly diagnostics: Diagnostics;
  /** Absent unless there is a dashboard to tell. */
  readonly reporter: Reporter | undefined;
  /** Finds the nearest run from a call. Each runtime has its own key, so two can be stacked. */
  readonly runKey: CallKey<Run>;
}
