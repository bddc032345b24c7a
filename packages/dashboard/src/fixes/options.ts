import { type Agent, isAgent } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { type ExperimentPolicy, experimentPolicy } from "@shalejs/fixes/experiment";

export interface FixesOptions {
  /** For each experiment, unless its approval says otherwise. */
  policy?: Partial<ExperimentPolicy>;
  /**
   * A model agent that writes proposals. It is sent a group of failures as text, examples included,
   * and replies with a fix as an object or as JSON. Default: none, so rules write them.
   */
  proposer?: Agent;
  /** The failures of one group after which a fix is proposed unasked. Default: 5. */
  proposeAfter?: number;
}

export function checkFixesOptions(options: FixesOptions): void {
  checkOptions("The dashboard's fixes", options, {
    policy: rules.object,
    proposer: { expected: "an agent", test: isAgent },
    proposeAfter: rules.count,
  });
  experimentPolicy(options.policy);
}
