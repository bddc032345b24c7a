import { defineState, field, reducers } from "@shalejs/state";
import { z } from "zod";
import { compare } from "../harness/compare.ts";
import type { Operation } from "../harness/drive.ts";
import { against, type Target, table, withSpread } from "../harness/table.ts";

export const summary = "create, serialise and update a state, against zod and JSON.stringify";

/** Each run repeats the work, so that the `await` around it does not count. */
function repeated<Result>(
  times: number,
  work: () => Result,
  check: (result: Result) => boolean,
): Operation<Result> {
  return {
    async run() {
      for (let i = 1; i < times; i++) work();
      return work();
    },
    check,
  };
}

interface Setup {
  times: number;
  /** The size of the other field, for an update. */
  otherBytes?: number;
}

/** Five fields of each of ten kinds. Two kinds are left to their defaults. */
function fiftyFields() {
  const kinds: [z.ZodType, unknown][] = [
    [z.string(), "tides"],
    [z.string().min(1).max(200), "The moon pulls the sea."],
    [z.enum(["draft", "done"]), "draft"],
    [z.number(), 0.5],
    [z.int().min(0), 7],
    [z.boolean(), true],
    [z.array(z.string()), ["moon", "sun", "wind"]],
    [z.object({ id: z.string(), score: z.number() }), { id: "a", score: 1 }],
    [z.string().default(""), undefined],
    [z.array(z.string()).default([]), undefined],
  ];
  const fields = Array.from({ length: 5 }, () => kinds).flat();
  const given = fields.map(([, value], i) => [`field${i}`, value]);
  return {
    shape: Object.fromEntries(fields.map(([type], i) => [`field${i}`, type])),
    input: JSON.parse(JSON.stringify(Object.fromEntries(given))),
  };
}

const isFilled = (state: Record<string, unknown>) =>
  state.field40 === "tides" && state.field48 === "";

export function create({ times }: Setup) {
  const { shape, input } = fiftyFields();
  const State = defineState(shape);
  return repeated(times, () => State.create(input), isFilled);
}

export function zodParse({ times }: Setup) {
  const { shape, input } = fiftyFields();
  const type = z.object(shape);
  return repeated(times, () => type.parse(input), isFilled);
}

export function zodCompiled({ times }: Setup) {
  const { shape, input } = fiftyFields();
  const type = z.compile(z.object(shape));
  return repeated(times, () => type.parse(input), isFilled);
}

const note = z.object({ id: z.number(), text: z.string(), tags: z.array(z.string()) });
const Notes = defineState({
  count: field(z.number(), { default: 0, reducer: reducers.sum }),
  notes: z.array(note),
});

/** Records of 200 bytes each as JSON. */
function notesOf(bytes: number) {
  const notes = Array.from({ length: bytes / 200 }, (_, i) => ({
    id: 100_000 + i,
    text: `${i} `.padEnd(155, "the tide turns "),
    tags: ["sea", "moon"],
  }));
  return JSON.parse(JSON.stringify({ count: 0, notes }));
}

const isMegabyte = (text: string) => text.length >= 1e6 && text.length < 1.01e6;

export function serialize({ times }: Setup) {
  const state = Notes.create(notesOf(1e6));
  return repeated(times, () => Notes.serialize(state), isMegabyte);
}

export function stringify({ times }: Setup) {
  const data = notesOf(1e6);
  return repeated(times, () => JSON.stringify(data), isMegabyte);
}

export function update({ times, otherBytes = 0 }: Setup) {
  let state = Notes.create(notesOf(otherBytes));
  let expected = 0;
  const step = () => {
    state = Notes.update(state, { count: 1 });
    return state;
  };
  return repeated(times, step, ({ count }) => {
    expected += times;
    return count === expected;
  });
}

type Side = [label: string, prepare: (setup: Setup) => Operation, otherBytes?: number];

const CASES: { work: string; times: number; own: Side; peer: Side; target?: Target }[] = [
  {
    work: "Create a state of 50 fields",
    times: 100,
    own: ["`create`", create],
    peer: ["zod's `parse`", zodParse],
    target: { atMost: 2 },
  },
  {
    work: "The same",
    times: 100,
    own: ["`create`", create],
    peer: ["zod's `parse`, after `z.compile`", zodCompiled],
  },
  {
    work: "Serialise 1 MB",
    times: 1,
    own: ["`serialize`", serialize],
    peer: ["`JSON.stringify`", stringify],
    target: { atMost: 3 },
  },
  {
    work: "Update one field",
    times: 1000,
    own: ["another holds 10 MB", update, 10e6],
    peer: ["another is empty", update],
    target: { atMost: 1.5 },
  },
];

export async function run(): Promise<string[]> {
  const rows: string[][] = [];
  for (const { work, times, own, peer, target } of CASES) {
    const contender = ([, prepare, otherBytes]: Side) => ({
      module: import.meta.url,
      prepare,
      setup: { times, otherBytes },
    });
    const results = await compare(
      { own: contender(own), peer: contender(peer) },
      { warmUpMs: 1000 },
    );
    const [ours, theirs] = [results.own.cpuMicros, results.peer.cpuMicros];
    rows.push([work, own[0], withSpread(ours, 1 / times), ...against(ours, theirs, target)]);
    rows.push(["", peer[0], withSpread(theirs, 1 / times)]);
  }
  return [table(["Work", "Contender", "CPU, µs", "Shale uses", "Target"], rows)];
}
