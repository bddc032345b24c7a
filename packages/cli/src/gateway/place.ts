export type Path = readonly (string | number)[];

/** What a `Place` needs to know of its file. */
export interface Source {
  readonly file: string;
  /** The line and column of a field, or of the nearest one above it that is written. */
  positionOf(path: Path): { line: number; col: number };
  /** Takes out of a message about a field whatever came there from the environment. */
  conceal(path: Path, message: string): string;
}

/** A field in a gateway's file. It makes errors that say where the field is. */
export class Place {
  readonly #source: Source;
  readonly #path: Path;

  constructor(source: Source, path: Path = []) {
    this.#source = source;
    this.#path = path;
  }

  get line(): number {
    return this.#source.positionOf(this.#path).line;
  }

  at(...steps: Path): Place {
    return new Place(this.#source, [...this.#path, ...steps]);
  }

  /** Each value of a field that takes one or a list, with its place. */
  each<T>(value: T | readonly T[]): [T, Place][] {
    if (!Array.isArray(value)) return [[value as T, this]];
    return value.map((item, index) => [item, this.at(index)]);
  }

  error(problem: string): Error {
    const { line, col } = this.#source.positionOf(this.#path);
    const parts = [`${this.#source.file}:${line}:${col}`, spelled(this.#path), problem];
    return new Error(parts.filter(Boolean).join(": "));
  }

  /** Hands this field to code that knows nothing of files, and places whatever that throws. */
  use<T>(work: () => T): T {
    try {
      return work();
    } catch (thrown) {
      throw this.error(this.#source.conceal(this.#path, (thrown as Error).message));
    }
  }
}

function spelled(path: Path): string {
  const steps = path.map((step) =>
    typeof step === "string" && /^[\w$-]+$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
  );
  return steps.join("").replace(/^\./, "");
}
