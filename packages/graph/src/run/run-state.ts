import { END, type Next } from "../shape/exits.ts";
import { type Branch, type Data, visitOf, type Write } from "./branch.ts";
import type { JoinEvent, Note, Owner, RunEvent, StepEvent } from "./events.ts";
import type { NodeFailure, RunStatus } from "./report.ts";

/** What one node has given so far. */
export interface NodeResults {
  ms: number;
  /** By the index of the item, or under `SOLE`. */
  readonly byItem: Map<number, { readonly output?: unknown; readonly metadata?: Data }>;
}

export const SOLE = -1;

/** Everything about a run. It is plain data, which only `apply` changes. */
export interface RunState {
  /** Starts each idempotency key of this run. A run's id can be used again, but not this. */
  readonly uid: string;
  /** The version of the state's schema that the states below have. */
  readonly version: number;
  /** The keys of the calls that started it and that last answered it, to know their repeats by. */
  readonly startKey: string;
  answerKeys: readonly string[];
  /** How often it was resumed. */
  resumes: number;
  owner?: Owner;
  status: RunStatus;
  error?: NodeFailure;
  /** A subgraph's run keeps all its writes, since its parent wants them. */
  readonly keepsWrites: boolean;
  /** The state that the branches' writes come after. */
  base: Data;
  nextId: number;
  readonly branches: Map<number, Branch>;
  readonly path: string[];
  readonly nodes: Map<string, NodeResults>;
}

const MAX_ANSWER_KEYS = 100;
const NO_WRITES: readonly Write[] = [];
const TRUNK: readonly number[] = [];
const NOWHERE: readonly Next[] = [{ node: END }];

type Beginning = Pick<RunState, "version" | "startKey" | "owner" | "keepsWrites">;

export function newRun(beginning: Beginning, entries: readonly string[], state: Data): RunState {
  const run: RunState = {
    uid: crypto.randomUUID(),
    version: beginning.version,
    startKey: beginning.startKey,
    answerKeys: [],
    resumes: 0,
    owner: beginning.owner,
    keepsWrites: beginning.keepsWrites,
    status: "running",
    base: state,
    nextId: 0,
    branches: new Map(),
    path: [],
    nodes: new Map(),
  };
  spawn(
    run,
    { lane: TRUNK, depth: 0, state, writes: NO_WRITES },
    entries.map((node) => ({ node })),
  );
  return run;
}

/** Moves a run on by one event, and gives the branches that this made. */
export function apply(run: RunState, event: RunEvent): Branch[] {
  if (event.type === "step") return applyStep(run, event);
  if (event.type === "join") return applyJoin(run, event);
  applyNote(run, event);
  return [];
}

export function branchOf(run: RunState, id: number): Branch {
  const branch = run.branches.get(id);
  if (branch) return branch;
  throw new RangeError(`it has no branch ${id}`);
}

function applyStep(run: RunState, event: StepEvent): Branch[] {
  const { id, node, item, lane, depth, writes } = branchOf(run, event.branch);
  const { state, updates, output, metadata, failure } = event;
  run.branches.delete(id);
  run.path.push(node);

  const results = run.nodes.get(node) ?? { ms: 0, byItem: new Map() };
  run.nodes.set(node, results);
  results.ms += event.ms;
  if (!item) results.byItem.clear();
  results.byItem.set(item?.index ?? SOLE, { output, metadata });
  // A new round of a fan-out may have fewer items than the last.
  for (const next of event.next) {
    if (next.item?.index === 0 && !failure) run.nodes.get(next.node)?.byItem.clear();
  }

  const kept = updates.length > 0 && (run.keepsWrites || run.branches.size > 0);
  const written = kept ? [...writes, { id, node, updates }] : writes;
  const next = event.next.length > 0 ? event.next : NOWHERE;
  return spawn(run, { lane, depth: depth + 1, state, writes: written, failure }, next);
}

function applyJoin(run: RunState, { branches, state }: JoinEvent): Branch[] {
  const members = branches.map((id) => branchOf(run, id));
  const { node, again, lane } = members[0] as Branch;
  for (const id of branches) run.branches.delete(id);
  const writes = new Map(
    members.flatMap((member) => member.writes).map((write) => [write.id, write]),
  );
  const depth = members.reduce((most, member) => Math.max(most, member.depth), 0);
  return spawn(run, { lane, depth, state, writes: [...writes.values()] }, [{ node, again }]);
}

type Parent = Pick<Branch, "lane" | "depth" | "state" | "writes" | "failure">;

function spawn(run: RunState, parent: Parent, next: readonly Next[]): Branch[] {
  const { depth, state, failure } = parent;
  let { lane, writes } = parent;
  if (run.branches.size === 0) {
    // With no other branch left to merge with, the past can be forgotten.
    lane = TRUNK;
    if (!run.keepsWrites) [run.base, writes] = [state, NO_WRITES];
  }
  return next.map(({ node, item, again }, exit) => {
    const own = next.length > 1 ? [...lane, exit] : lane;
    const branch = {
      id: run.nextId++,
      node,
      item,
      again,
      lane: own,
      depth,
      state,
      writes,
      failure,
      visit: undefined,
    };
    run.branches.set(branch.id, branch);
    return branch;
  });
}

function applyNote(run: RunState, note: Note): void {
  if (note.type === "halt") {
    run.status = note.status;
    run.error = note.error;
    run.owner = undefined;
  } else if (note.type === "resume") {
    run.status = "running";
    run.error = undefined;
    run.owner = note.owner;
    run.resumes++;
  } else if (note.type === "round") {
    for (const id of note.branches) branchOf(run, id).again = undefined;
  } else {
    const visit = visitOf(branchOf(run, note.branch));
    if (note.type === "once") visit.results.set(note.name, { value: note.value });
    else if (note.type === "inner") visit.inner.push(note.record);
    else if (note.type === "pause") visit.pauses = note.pauses;
    else {
      visit.answers.set(note.pause, { value: note.value });
      if (note.key) run.answerKeys = [...run.answerKeys, note.key].slice(-MAX_ANSWER_KEYS);
      // The node runs again, and asks again whatever is still open.
      visit.pauses = [];
    }
  }
}
