import type { Experiments } from "../experiments/experiments.ts";
import type { Failures } from "../failures/failures.ts";
import type { FixesOptions } from "../options.ts";
import type { Proposals } from "../proposals/proposals.ts";
import type { Records } from "../records/records.ts";
import type { Watch } from "../watch.ts";

/** What the routes work with. */
export interface Parts {
  readonly records: Records;
  readonly experiments: Experiments;
  readonly failures: Failures;
  readonly proposals: Proposals;
  readonly watch: Watch;
  readonly options: FixesOptions;
}
