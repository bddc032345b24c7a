import { describe, expect, test } from "vitest";
import { z } from "zod";
import { failure } from "../fixtures/failure.ts";
import { boundaries, defineState, field, mergePermissions, reducers } from "../index.ts";

const Desk = defineState(
  {
    draft: field(z.string(), { default: "" }),
    notes: field(z.array(z.string()), { default: [], reducer: reducers.append }),
    steps: field(z.array(z.string()), { default: ["plan"] }),
    salary: field(z.number(), { default: 50, writers: ["payroll"] }),
    files: field(z.object({ names: z.array(z.string()), bytes: z.instanceof(Uint8Array) }), {
      default: { names: ["a"], bytes: Uint8Array.of(1) },
    }),
  },
  {
    computed: { isSenior: (state) => state.salary > 40 },
    lazy: { band: { load: (state) => Promise.resolve().then(() => state.salary / 10) } },
  },
);
const state = Desk.create();

describe("a boundary", () => {
  test("is absent where nothing is restricted", () => {
    expect(Desk.boundary("payroll")).toBeUndefined();
    expect(failure(() => Desk.boundary("clerk").check(state, { salary: 99 }))).toMatch(
      /^forbidden/,
    );
  });

  test("shows only the readable fields, and what is computed from them", async () => {
    const view = Desk.boundary("clerk", { readable: ["draft"] }).view(state);
    expect({ ...view }).toEqual({ draft: "" });
    expect(failure(() => view.salary)).toBe(
      'forbidden: "clerk" may not read state field "salary".',
    );
    expect(failure(() => view.isSenior)).toMatch(/comes from "salary"/);
    await expect(view.band).rejects.toThrow('comes from "salary"');
    expect(Desk.boundary("clerk", { readable: ["isSenior"] }).view(state).isSenior).toBe(true);
    expect(failure(() => Desk.update(view, { draft: "x" }))).toMatch(/not a component's view/);
  });

  test("lets a compute-only field be used, but not seen or written", async () => {
    const boundary = Desk.boundary("payroll", { computeOnly: ["salary"] });
    const view = boundary.view(state);
    expect([view.isSenior, await view.band]).toEqual([true, 5]);
    expect(failure(() => view.salary)).toMatch(/^forbidden/);
    expect(failure(() => boundary.check(state, { salary: 1 }))).toMatch(/^forbidden/);
  });

  test("lets nothing be changed in place, at any depth", () => {
    const view = Desk.boundary("clerk").view(state);
    expect(failure(() => Object.assign(view, { draft: "x" }))).toMatch(/"draft" in place/);
    expect(() => view.files.names.push("b")).toThrow(TypeError);
    view.files.bytes[0] = 9;
    expect(state.files).toEqual({ names: ["a"], bytes: Uint8Array.of(1) });
  });

  test("lets an append-only list only grow at its end", () => {
    const { check } = Desk.boundary("clerk", { writable: [], appendOnly: ["notes", "steps"] });
    check(state, { notes: ["x"], steps: ["plan", "write"], draft: undefined });
    for (const steps of [[], ["write", "plan"], ["replan"]]) {
      expect(failure(() => check(state, { steps }))).toMatch(/"steps" except by adding to its end/);
    }
  });

  test("guards a nested state as closely as its fields", () => {
    const Office = defineState({ desk: Desk });
    const update = { desk: { salary: 99 } };
    expect(failure(() => Office.boundary("clerk").check(Office.create(), update))).toMatch(
      /^forbidden/,
    );
  });

  test.each([
    [{ readable: ["drafts"] }, '"drafts" does not exist'],
    [{ writable: ["notes"], appendOnly: ["notes"] }, "both writable and append-only"],
    [{ readable: ["draft"], computeOnly: ["draft"] }, "both compute-only and readable"],
    [{ appendOnly: ["draft"] }, "is not a list"],
    [{ writable: ["isSenior"] }, "can only be readable"],
    [{ writable: ["salary"] }, "its writers leave it out"],
  ])("refuses the permissions %j", (permissions, problem) => {
    expect(failure(() => Desk.boundary("clerk", permissions))).toContain(problem);
  });
});

describe("boundaries", () => {
  test("views follow the state, and an update is applied whole or not at all", () => {
    const desk = boundaries(Desk, state);
    const [writer, reader] = [
      desk.register("writer", { writable: ["draft"] }),
      desk.register("reader"),
    ];
    writer.update({ draft: "one" });
    expect(failure(() => writer.update({ draft: "two", notes: ["x"] }))).toMatch(/^forbidden/);
    expect([reader.state.draft, desk.state.draft, state.draft]).toEqual(["one", "one", ""]);
    expect(writer.mutations()).toMatchObject([{ revision: 1, fields: ["draft"] }]);
    expect(desk.view("reader").mutations()).toEqual([]);
  });

  test("permissions merge and change, and a contradiction leaves them as they were", () => {
    const desk = boundaries(Desk, state);
    const view = desk.register(
      "clerk",
      mergePermissions({ writable: ["draft"] }, { writable: ["notes"], readable: [] }),
    );
    expect(view.permissions).toEqual({ writable: ["draft", "notes"], readable: [] });
    expect(desk.contradictions("clerk", { ...view.permissions, appendOnly: ["notes"] })).toEqual([
      { field: "notes", problem: "is both writable and append-only" },
    ]);
    expect(failure(() => desk.updatePermissions("clerk", { appendOnly: ["notes"] }))).toMatch(
      /contradict/,
    );
    desk.updatePermissions("clerk", { writable: [] });
    expect(view.permissions).toEqual({ writable: [], readable: [] });
    expect(failure(() => view.update({ draft: "x" }))).toMatch(/^forbidden/);
  });

  test("a name is held once, and a view that was unregistered stays dead", () => {
    const desk = boundaries(Desk, state, { maxComponents: 1 });
    const old = desk.register("clerk");
    expect(failure(() => desk.register("clerk"))).toMatch(/^conflict/);
    expect(failure(() => desk.register("other"))).toMatch(/^too_large/);
    desk.unregister("clerk");
    desk.register("clerk");
    expect(failure(() => old.state)).toMatch(/no longer registered/);
  });

  test("the log keeps the last accesses, and the summary counts them all", () => {
    const desk = boundaries(Desk, state, { maxLog: 2 });
    const view = desk.register("clerk", { readable: ["draft"] });
    view.update({ draft: `${view.state.draft}x` });
    failure(() => view.state.salary);
    expect(desk.log()).toMatchObject([
      { component: "clerk", field: "draft", action: "write", allowed: true },
      { component: "clerk", field: "salary", action: "read", allowed: false },
    ]);
    const counts = { reads: 1, writes: 1, denied: 1 };
    expect(desk.summary()).toMatchObject({
      ...counts,
      byComponent: { clerk: counts },
      byField: { salary: { denied: 1 } },
    });
  });

  test("it rolls back to a checkpoint, a snapshot or a revision that is kept", () => {
    const desk = boundaries(Desk, state, { maxHistory: 2, maxCheckpoints: 1 });
    const view = desk.register("clerk");
    const first = desk.snapshot();
    desk.checkpoint("dropped");
    view.update({ draft: "one" });
    desk.checkpoint("good");
    for (const draft of ["two", "three", "four"]) view.update({ draft });
    expect(desk.history()).toMatchObject([
      { revision: 3, component: "clerk" },
      { revision: 4, state: { draft: "four" } },
    ]);
    const draftAfter = (to) => {
      desk.rollback(to);
      return view.state.draft;
    };
    expect([3, "good", first].map(draftAfter)).toEqual(["three", "one", ""]);
    expect(desk.snapshot().revision).toBe(7);
    for (const to of [2, "dropped", { ...first }])
      expect(failure(() => desk.rollback(to))).toMatch(/^not_found/);
  });
});
