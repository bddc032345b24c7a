import { type Call, currentCall, type PhaseKind, toCall, withCall } from "@shalejs/core";
import { checkOptions, getTraceCarrier, now, phaseKinds, rules } from "@shalejs/core/toolkit";
import { tell } from "./display/handler.ts";
import type { EventFacts } from "./events.ts";
import { Thread } from "./history/thread.ts";
import type { Turn } from "./history/turn.ts";
import { Window } from "./history/window.ts";
import { type Phase, type Scope, scopeKey } from "./scope.ts";

export interface PhaseOptions<Data extends object = Record<string, unknown>> {
  /**
   * Whether its calls see each other's turns. If not, each reads the conversation as it was when
   * the phase began. Default: true.
   */
  shareContext?: boolean;
  /** Writes its last turn to the conversation, if it succeeds. Default: false. */
  persist?: boolean;
  /** The phase's `data`. Default: a new empty object. */
  data?: Data;
  /** What it is, in traces and logs, such as "think" or "act". Default: that of the phase around it. */
  kind?: PhaseKind;
}

/**
 * Runs a named part of a flow. Its calls start from the history around it, and their turns stay
 * inside it, so that working notes do not fill the conversation.
 *
 * @example
 * const notes = await phase("Research", () => research(question), { persist: true });
 */
export async function phase<Result, Data extends object = Record<string, unknown>>(
  label: string,
  work: (phase: Phase<Data>) => Result | PromiseLike<Result>,
  options: PhaseOptions<Data> = {},
): Promise<Result> {
  checkOptions("phase", { label, work }, ARGUMENTS);
  checkOptions("phase", options, OPTIONS);
  const { shareContext = true, persist = false, data = {} as Data } = options;
  const parent = currentCall() ?? toCall();
  const outer = parent.get(scopeKey) ?? outsideAnyFlow();
  const thread = (shareContext ? outer.thread : outer.conversation).branch();
  const self = Object.freeze({
    label,
    data,
    parent: outer.phase,
    history: () => thread.messages(),
  });

  let last: Turn | undefined;
  const write = (turn: Turn) => {
    last = turn;
    if (shareContext) thread.add(turn);
  };
  const scope: Scope = { ...outer, phase: self as Phase, thread, write };
  const call = parent.with({ values: [scopeKey.is(scope)] });

  call.throwIfCancelled();
  const startedAt = now();
  let ok = false;
  await announce(scope, call, { type: "phase.started", label });
  try {
    // Async, so that a spec which `work` returns without awaiting it runs inside the phase.
    const run = () => withCall(call, () => call.race(async () => work(self)));
    const result = await (getTraceCarrier()?.phase?.(label, options.kind, run) ?? run());
    if (persist && last) outer.persist?.(last);
    ok = true;
    return result;
  } finally {
    await announce(scope, call, { type: "phase.ended", label, elapsedMs: now() - startedAt, ok });
  }
}

const ARGUMENTS = { label: rules.required(rules.text), work: rules.required(rules.function) };
const OPTIONS = {
  shareContext: rules.boolean,
  persist: rules.boolean,
  data: rules.object,
  kind: rules.oneOf(...phaseKinds),
};

/** Progress is how a phase reaches a caller in another process. */
function announce({ run }: Scope, call: Call, facts: Extract<EventFacts, { label: string }>) {
  call.progress(facts.type === "phase.started" ? { ...facts, message: facts.label } : facts);
  return run?.handler && tell(run.handler, facts, call);
}

function outsideAnyFlow(): Scope {
  const thread = new Thread(new Window(), []);
  return {
    run: undefined,
    phase: undefined,
    display: undefined,
    conversation: thread,
    thread,
    write: undefined,
    persist: undefined,
  };
}
