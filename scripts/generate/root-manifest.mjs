// Brings the umbrella's fields of the root package.json up to date.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { withUmbrella } from "../umbrella/manifest.mjs";
import { readManifest, root } from "../workspace.mjs";

const manifest = withUmbrella(readManifest(root));
writeFileSync(join(root, "package.json"), `${JSON.stringify(manifest, undefined, 2)}\n`);
