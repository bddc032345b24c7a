import { dirname } from "node:path";
import { FORMAT_VERSION, type GatewayConfig } from "./config.ts";
import { parseFile } from "./document.ts";
import { type Path, Place } from "./place.ts";
import { validate } from "./validate.ts";
import { Variables } from "./variables.ts";

const MAX_PROBLEMS = 20;

export interface GatewayFile {
  readonly config: GatewayConfig;
  /** The top of the file, from which errors find their line. */
  readonly root: Place;
  /** What the paths in the file are relative to. */
  readonly folder: string;
}

/** Reads a gateway's file, fills in its variables, and checks it against the schema. */
export function loadFile(file: string): GatewayFile {
  const { value, positionOf } = parseFile(file);
  const conceal = (path: Path, message: string) => variables.conceal(path, message);
  const root: Place = new Place({ file, positionOf, conceal });
  const variables = new Variables(root);
  if (value === null) throw root.error("The file is empty. It needs at least the field agents.");

  // First, since nothing else that this release says of a newer format would be true.
  const { version } = value as { version?: unknown };
  if (typeof version === "number" && version > FORMAT_VERSION) {
    const problem = `The file has format ${version}, and this Shale reads format ${FORMAT_VERSION}.`;
    throw root.at("version").error(`${problem} Upgrade Shale.`);
  }

  const config = variables.expand(value);
  refuseIfAny(variables.problems);
  refuseIfAny(validate(config, root, variables));
  return { config: config as GatewayConfig, root, folder: dirname(file) };
}

function refuseIfAny(problems: readonly Error[]): void {
  if (problems.length === 0) return;
  const more = problems.length - MAX_PROBLEMS;
  const rest = more > 0 ? [new Error(`There are ${more} more problems.`)] : [];
  throw new AggregateError([...problems.slice(0, MAX_PROBLEMS), ...rest]);
}
