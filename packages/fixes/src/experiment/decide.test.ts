import { describe, expect, it } from "vitest";
import { decide, experimentPolicy, FIRST_STAGE, figuresOf, Stage } from "./index.ts";

const policy = experimentPolicy({ sessionWindowMs: 1000, holdMs: 50_000 });
const HALF = { index: 2, percentage: 50 };
const FULL = {
  index: 3,
  percentage: 100,
  hold: { baseline: { errorRate: 0.2, p99Ms: 100 }, until: 50_000 },
};

/** Adds sessions of one call, of which the given share fail, evenly spread. */
function feed(stage, arm, sessions, errorRate, more = {}) {
  for (let i = 0; i < sessions; i++) {
    const failures = Math.floor((i + 1) * errorRate) - Math.floor(i * errorRate);
    const { percentage } = stage.plan;
    const outcome = { session: `${arm}${i}`, arm, percentage, calls: 1, failures, slowestMs: 100 };
    stage.add({ ...outcome, ...more }, 0);
  }
  return stage;
}

function stageOf(plan, sessions, controlRate, treatedRate, treatedCalls) {
  const treated = (sessions * plan.percentage) / 100;
  const stage = feed(new Stage(plan, policy), "control", sessions - treated, controlRate);
  return feed(stage, "treatment", treated, treatedRate, treatedCalls);
}

describe("the ramp", () => {
  it("goes 5, 25, 50, 100 for a fix that halves the errors, and then lets go", () => {
    const plans = [FIRST_STAGE];
    while (plans.length < 4) plans.push(decide(stageOf(plans.at(-1), 2000, 0.2, 0.1), 1000).next);
    expect(plans.map(({ percentage }) => percentage)).toEqual([5, 25, 50, 100]);
    expect(plans[3].hold).toMatchObject({ baseline: { errorRate: 0.2 }, until: 51_000 });
    expect(decide(stageOf(plans[3], 10, 0, 0.1), 50_999)).toEqual({ action: "wait" });
    expect(decide(stageOf(plans[3], 10, 0, 0.1), 51_000)).toEqual({ action: "graduate" });
  });

  it("waits for enough sessions, and for their windows to close", () => {
    expect(decide(stageOf(FIRST_STAGE, 1980, 0.2, 0), 1000).action).toBe("wait");
    expect(decide(stageOf(FIRST_STAGE, 2000, 0.2, 0), 999).action).toBe("wait");
  });

  it("waits while a fix looks worse without proof, and gives up at the limit", () => {
    expect(decide(stageOf(FIRST_STAGE, 2000, 0.1, 0.13), 1000).action).toBe("wait");
    expect(decide(stageOf(FIRST_STAGE, 20_000, 0.1, 0.12), 1000).reason).toBe("no_effect");
  });

  it("does not go on when no session was treated", () => {
    const stage = feed(new Stage(FIRST_STAGE, policy), "control", 3000, 0.2);
    expect(decide(stage, 1000).action).toBe("wait");
  });

  it("withdraws a fix as soon as it cannot be a tenth better", () => {
    expect(decide(stageOf(HALF, 2000, 0.5, 0.5), 1000).action).toBe("wait");
    expect(decide(stageOf(HALF, 16_000, 0.5, 0.5), 1000).reason).toBe("no_effect");
  });

  it("rolls out a fix that is only harmless, if it need not improve anything", () => {
    const stage = new Stage(HALF, { ...policy, mustImprove: false });
    const { next } = decide(feed(feed(stage, "control", 1000, 0), "treatment", 1000, 0), 1000);
    expect(next.percentage).toBe(100);
    expect(decide(stageOf(next, 1000, 0, 0.002), 1000).action).toBe("wait");
    expect(decide(stageOf(next, 1000, 0, 0.05), 1000).reason).toBe("errors");
  });

  it("lets such a fix go on at the limit, if it only looks worse", () => {
    const stage = new Stage(FIRST_STAGE, { ...policy, mustImprove: false });
    feed(feed(stage, "control", 18_999, 0.001), "treatment", 1000, 0.002);
    expect(decide(stage, 1000).action).toBe("wait");
    expect(decide(feed(stage, "control", 19_000, 0), 1000).action).toBe("advance");
  });

  it("does not take lost reports for fewer errors, nor for more", () => {
    const lopsided = (control, treated) =>
      feed(feed(new Stage(HALF, policy), "control", control, 0.2), "treatment", treated, 0.2);
    expect(decide(lopsided(3000, 500), 1000).action).toBe("wait");
    expect(decide(lopsided(500, 3000), 1000).action).toBe("wait");
  });
});

describe("harm", () => {
  it("is acted on before any window closes, but only with proof", () => {
    expect(decide(stageOf(FIRST_STAGE, 200, 0.1, 0.3), 0).action).toBe("wait");
    expect(decide(stageOf(FIRST_STAGE, 2000, 0.1, 0.3), 0).reason).toBe("errors");
  });

  it("is an error rate that is more than a tenth worse", () => {
    expect(decide(stageOf(HALF, 20_000, 0.8, 0.87), 0).action).toBe("wait");
    expect(decide(stageOf(HALF, 20_000, 0.8, 0.96), 0).reason).toBe("errors");
  });

  it("is a guard that is shown to refuse over a quarter, and one that seems to must wait", () => {
    const refusing = (refusals) =>
      decide(stageOf(FIRST_STAGE, 2000, 0.1, 0, { calls: 10, refusals }), 1000);
    expect(refusing(2).action).toBe("advance");
    expect(refusing(3).action).toBe("wait");
    expect(refusing(6)).toMatchObject({ action: "roll_back", reason: "refusals" });
  });

  it("is a p99 that more than doubles", () => {
    expect(decide(stageOf(HALF, 2000, 0.2, 0.1, { slowestMs: 200 }), 1000).action).toBe("advance");
    expect(decide(stageOf(HALF, 2000, 0.2, 0.1, { slowestMs: 220 }), 0).reason).toBe("latency");
  });

  it("is found when it shows only late in long sessions", () => {
    const stage = stageOf(HALF, 2000, 0, 0);
    feed(stage, "control", 1000, 0, { calls: 10, failures: 2 });
    feed(stage, "treatment", 1000, 0, { calls: 10, failures: 6 });
    expect(decide(stage, 999).action).toBe("wait");
    expect(decide(stage, 1000).reason).toBe("errors");
  });

  it("is not proved by one session, however often it fails", () => {
    const stage = stageOf(FIRST_STAGE, 1000, 0.1, 0.1);
    feed(stage, "treatment", 5000, 1, { session: "stuck" });
    expect(decide(stage, 1000).action).toBe("wait");
    expect(stage.settled.treatment).toMatchObject({ sessions: 51, errors: 6 });
  });

  it("is judged at 100% by the last control figures, in fresh rounds", () => {
    expect(decide(stageOf(FULL, 2000, 0, 0.22), 1000).next).toEqual({ ...FULL, index: 4 });
    expect(decide(stageOf(FULL, 2000, 0, 0.3), 0).reason).toBe("errors");
    expect(decide(stageOf(FULL, 20, 0, 0, { slowestMs: 250 }), 0).reason).toBe("latency");
  });
});

describe("a stage", () => {
  it("leaves out other percentages, late calls, and sessions past its limit", () => {
    const small = experimentPolicy({ stageSessions: 20, maxStageSessions: 20, sessionWindowMs: 0 });
    const stage = feed(new Stage(HALF, small), "control", 5, 1, { percentage: 25 });
    feed(feed(stage, "treatment", 30, 0), "treatment", 30, 1).settle(0);
    expect(stage.settled).toMatchObject({
      control: { sessions: 0 },
      treatment: { sessions: 20, errors: 0 },
    });
  });

  it("goes on from a snapshot as if nothing had happened", () => {
    const stage = stageOf(HALF, 100, 0.2, 0.1);
    const late = { session: "late", arm: "treatment", percentage: 50, calls: 1, slowestMs: 5 };
    stage.add({ ...late, failures: 0 }, 1500);
    const copy = new Stage(HALF, policy, JSON.parse(JSON.stringify(stage.snapshot())));
    for (const each of [stage, copy]) {
      each.add({ ...late, failures: 1 }, 1600);
      feed(each, "control", 50, 1).settle(2500);
    }
    expect(copy.snapshot()).toEqual(stage.snapshot());
    expect(copy.settled.treatment).toMatchObject({ sessions: 51, errors: 5.5 });
  });

  it("has figures whose intervals hold their estimates, and survive JSON when empty", () => {
    const { control, errorRatio } = figuresOf(stageOf(HALF, 2000, 0.2, 0.1), "early");
    for (const { low, value, high } of [control.errorRate, control.p99Ms, errorRatio]) {
      expect(low).toBeLessThan(value);
      expect(high).toBeGreaterThanOrEqual(value);
    }
    expect(errorRatio.value).toBe(0.5);
    expect(errorRatio.high).toBeLessThan(1);
    const empty = figuresOf(new Stage(HALF, policy), "early");
    expect(JSON.parse(JSON.stringify(empty))).toEqual(empty);
    expect(empty.errorRatio).toEqual({ value: null, low: 0, high: null });
  });
});

it.each([
  [{ stageSessions: 5 }, /stageSessions must be a whole number from 20/],
  [{ maxStageSessions: 100 }, /at least stageSessions, 2000/],
  [{ maxErrorRatio: 0.1 }, /maxErrorRatio must be a finite number, 1 or more/],
  [{ hold: 1 }, /no option "hold"/],
])("refuses the policy %j", (options, error) => {
  expect(() => experimentPolicy(options)).toThrow(error);
});
