import type { Message } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { contentText } from "../content-text.ts";
import type { Turn } from "./turn.ts";

/** How much history an agent is given: the latest whole turns that fit both limits. */
export interface HistoryWindow {
  /** Default: 50. */
  turns?: number;
  /** Default: no limit. */
  tokens?: number;
  /** Default: a quarter of the UTF-8 bytes of the content and the metadata. */
  countTokens?: (message: Message) => number;
}

export class Window {
  readonly turns: number;
  readonly tokens: number;
  readonly #countTokens: (message: Message) => number;
  readonly #counted = new WeakMap<Turn, number>();

  constructor(options: HistoryWindow = {}) {
    checkOptions("flow: window", options, {
      turns: rules.countOrZero,
      tokens: rules.countOrZero,
      countTokens: rules.function,
    });
    this.turns = options.turns ?? 50;
    this.tokens = options.tokens ?? Infinity;
    this.#countTokens = options.countTokens ?? estimateTokens;
  }

  /** The latest of these turns that fit, with no gap among them. */
  fit(turns: readonly Turn[]): readonly Turn[] {
    const latest = turns.length > this.turns ? turns.slice(turns.length - this.turns) : turns;
    if (this.tokens === Infinity) return latest;
    let left = this.tokens;
    const over = latest.findLastIndex((turn) => {
      left -= this.#tokensOf(turn);
      return left < 0;
    });
    return latest.slice(over + 1);
  }

  #tokensOf(turn: Turn): number {
    const known = this.#counted.get(turn);
    if (known !== undefined) return known;
    let sum = 0;
    for (const each of turn) {
      const count = this.#countTokens(each);
      if (!rules.nonNegative.test(count)) {
        throw new TypeError(`countTokens must return a number, 0 or more, not ${String(count)}.`);
      }
      sum += count;
    }
    this.#counted.set(turn, sum);
    return sum;
  }
}

function estimateTokens({ content, metadata }: Message): number {
  const extra = Object.keys(metadata).length > 0 ? contentText(metadata) : "";
  return Math.ceil(Buffer.byteLength(contentText(content) + extra) / 4);
}
