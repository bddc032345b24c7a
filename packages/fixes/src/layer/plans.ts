import { type Agent, AgentError } from "@shalejs/core";
import { namesAgent, namesOperation } from "../fix/target.ts";
import type { Operation } from "../operation.ts";
import { type Held, sameItems } from "../source/held-fixes.ts";
import { buildChain, canReach, type Subject } from "./chain.ts";
import type { Context } from "./context.ts";

/** How many agents one shared tool or model keeps a plan for. */
const MAX_PLANS = 1000;

/** Each fix is a layer, and many hundreds would overflow the stack. Guards are not counted. */
const MAX_FIXES = 50;

/** How calls go through one layer while the fixes stay as they are. */
export interface Plan {
  readonly operation: Operation;
  readonly fixes: readonly Held[];
  readonly chain: Agent;
  /** The fixes that were in force, and how many agents were registered. */
  readonly madeFrom: readonly Held[];
  readonly registered: number;
}

/** Matches fixes to one layer when they change, so that a call costs the same with 10 or 1,000. */
export class Plans {
  readonly #context: Context;
  readonly #subject: Subject;
  readonly #byAgent = new Map<string | undefined, Plan>();

  constructor(context: Context, subject: Subject) {
    this.#context = context;
    this.#subject = subject;
  }

  for(agent: string | undefined): Plan {
    const { held, agents } = this.#context;
    const plan = this.#byAgent.get(agent);
    const fresh = plan?.madeFrom === held.all && plan.registered === agents.size;
    return fresh ? plan : this.#renew(agent, plan);
  }

  matching(agent: string | undefined): Held[] {
    const { type, next } = this.#subject;
    return this.#context.held.all.filter(
      ({ fix }) => namesOperation(fix, type, next.name) && namesAgent(fix, agent),
    );
  }

  #renew(agent: string | undefined, old: Plan | undefined): Plan {
    const context = this.#context;
    const subject = this.#subject;
    const { type, next } = subject;
    if (agent === undefined) this.#warnOfNoAgent();
    const fixes = this.#bounded(
      this.matching(agent).filter(({ fix }) => canReach(context, subject, fix)),
    );
    // A chain has state, such as a retry budget, which a change to other fixes must not reset.
    const chain =
      old && sameItems(old.fixes, fixes)
        ? old.chain
        : buildChain(context, subject, context.settings.dryRun ? [] : fixes);
    const operation = Object.freeze({ type, name: next.name, agent });
    const madeFrom = context.held.all;
    const plan = { operation, fixes, chain, madeFrom, registered: context.agents.size };
    if (!old && this.#byAgent.size >= MAX_PLANS) this.#byAgent.clear();
    this.#byAgent.set(agent, plan);
    return plan;
  }

  /** Or a fix, even a guard, would be off with nothing to show it. */
  #warnOfNoAgent(): void {
    const { type, next } = this.#subject;
    for (const { fix } of this.#context.held.all) {
      if (!namesOperation(fix, type, next.name) || namesAgent(fix, undefined)) continue;
      const problem = `Fix "${fix.id}" names agents, and is left out since it is not known which agent ${type} "${next.name}" works for.`;
      const advice = "Put the layer around that agent too, or give middleware() its name as agent.";
      this.#context.diagnostics.problem(new AgentError("not_found", `${problem} ${advice}`));
    }
  }

  #bounded(fixes: Held[]): Held[] {
    const spare = new Set(fixes.filter(({ fix }) => fix.type !== "guard").slice(MAX_FIXES));
    if (spare.size === 0) return fixes;
    const { type, next } = this.#subject;
    const problem = `More than ${MAX_FIXES} fixes target ${type} "${next.name}". The ${spare.size} widest are left out.`;
    this.#context.diagnostics.problem(new AgentError("too_large", problem));
    return fixes.filter((held) => !spare.has(held));
  }
}
