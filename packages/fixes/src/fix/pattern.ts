import { RE2JS } from "re2js";

/** Counted repeats multiply, so a short pattern can compile to a program that is slow on any text. */
const MAX_PROGRAM_SIZE = 10_000;

/** A regular expression whose search takes time in proportion to the text. */
export class Pattern {
  /** How many steps one character can take. */
  readonly size: number;
  readonly #source: string;
  #compiled: RE2JS | undefined;

  /** Throws if the source is not RE2, or is too large. */
  constructor(source: string) {
    this.#source = source;
    this.#compiled = RE2JS.compile(source);
    this.size = this.#compiled.programSize();
    if (this.size > MAX_PROGRAM_SIZE) {
      throw new RangeError(`it compiles to ${this.size} steps, of at most ${MAX_PROGRAM_SIZE}`);
    }
  }

  foundIn(text: string): boolean {
    // A search that is stopped halfway may leave its caches torn, so it does not hand them back.
    const compiled = this.#compiled ?? RE2JS.compile(this.#source);
    this.#compiled = undefined;
    const found = compiled.test(text);
    this.#compiled = compiled;
    return found;
  }
}
