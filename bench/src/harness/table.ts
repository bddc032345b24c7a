import { type Figure, ratioOf } from "./statistics.ts";

/** A bound that a figure is meant to keep. */
export type Target = { atLeast: number } | { atMost: number } | { below: number };

export function table(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]) =>
    `| ${heads.map((_, i) => cells[i] ?? "").join(" | ")} |`;
  return [line(heads), `|${"---|".repeat(heads.length)}`, ...rows.map(line)].join("\n");
}

/** Three significant digits, which is more than any figure here repeats to. */
export function digits(value: number): string {
  if (Number.isNaN(value)) return "none";
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

export function withSpread({ median, spread }: Figure, scale = 1): string {
  return `${digits(median * scale)} ±${Math.round(spread * 100)}%`;
}

/** A cell for a figure, and one for its target and whether that is met. */
export function judged(value: number, unit: string, target?: Target): [string, string] {
  const figure = `${digits(value)}${unit}`;
  if (target === undefined) return [figure, ""];
  const [sign, bound, met] =
    "atLeast" in target
      ? ["≥", target.atLeast, value >= target.atLeast]
      : "atMost" in target
        ? ["≤", target.atMost, value <= target.atMost]
        : ["<", target.below, value < target.below];
  return [figure, `${sign} ${digits(bound)}${unit}: ${met ? "met" : "**missed**"}`];
}

/**
 * Cells for Shale's cost against a peer's. A target of `atLeast` asks for that many times less, and
 * one of `atMost` allows that many times as much.
 */
export function against(shale: Figure, peer: Figure, target?: Target): [string, string] {
  const ratio = ratioOf(shale, peer);
  const less = target ? "atLeast" in target : ratio < 1;
  return less ? judged(1 / ratio, "× less", target) : judged(ratio, "× as much", target);
}
