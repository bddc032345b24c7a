import type { Agent, Call } from "@shalejs/core";
import type { Run } from "../layer/run.ts";
import type { OperationType } from "../operation.ts";
import type { Settings } from "../options.ts";

/** What one fix's layer knows of the place where it acts. */
export interface Site {
  readonly type: OperationType;
  readonly settings: Pick<Settings, "maxRetries" | "applyTimeoutMs">;
  runOf(call: Call): Run;
  /** Notes that the fix has done something to this call. */
  applied(call: Call): void;
  /** A registered agent. The fix's names were checked before its layer was built. */
  agentNamed(name: string): Agent;
}
