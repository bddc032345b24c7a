import type { World } from "./simulate.ts";

export const errorsGo = (from: number, to: number): World => ({
  errorRate: ({ treated }) => (treated ? to : from),
});

/**
 * The fix does nothing, but everything else misleads: errors and latency swing fivefold and grow
 * with each stage, and one session in ten makes ten calls that mostly fail together.
 */
export const treacherous: World = {
  errorRate({ sessions, percentage, random }) {
    const base = (0.06 + 0.04 * Math.sin(sessions / 700)) * (1 + percentage / 25);
    return random() < base ? 0.9 : 0.01;
  },
  slowness: ({ sessions, percentage }) =>
    (3 + 2 * Math.sin(sessions / 900)) * (1 + percentage / 10),
  calls: ({ random }) => (random() < 0.1 ? 10 : 1),
};

export const slowerBy = (factor: number): World => ({
  ...errorsGo(0.2, 0.1),
  slowness: ({ treated }) => (treated ? factor : 1),
});

/** The fix halves the errors until everyone has it, and then overloads something. */
export const breaksAtFull: World = {
  errorRate: ({ treated, percentage }) => (percentage === 100 ? 0.3 : treated ? 0.1 : 0.2),
};
