// Runs a root script on a machine that has only Node and npm: installs and builds first, as needed.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const userFolder = process.env.INIT_CWD ?? process.cwd();
const [task, ...args] = process.argv.slice(2);

const env = {
  ...process.env,
  PATH: join(root, "node_modules", ".bin") + delimiter + process.env.PATH,
  TURBO_TELEMETRY_DISABLED: "1",
};
// An outer `npx` leaves these behind, and the next one would obey them.
delete env.npm_config_call;
delete env.npm_config_package;

const tasks = {
  build: () => build(),
  start: () => example("analyse"),
  example: () => example(args.shift()),
  async shale() {
    await build();
    await node([join(root, "packages/cli/bin/shale.js")]);
  },
  async test() {
    await build();
    await run("vitest", ["run", ...args]);
  },
  async "test:full"() {
    await pack([]);
    await run("vitest", ["run", ...args], { env: { ...env, SHALE_TESTS: "full" } });
  },
  async bench() {
    await build();
    await node([join(root, "bench/dist/main.js")]);
  },
  async check() {
    await run("biome", ["check", "--error-on-warnings"]);
    await run("tsc", []);
    await run("tsc", ["--project", "tsconfig.programs.json"]);
    await run("tsc", ["--project", "packages/dashboard/web"]);
    await run("depcruise", ["packages", "examples"]);
    await build();
    await run("node", ["scripts/generate/api-listings.mjs", "--check"]);
  },
  format: () => run("biome", ["check", "--write"]),
  async generate() {
    await build();
    for (const name of ["grpc", "root-manifest", "api-listings"])
      await run("node", [`scripts/generate/${name}.mjs`]);
  },
  async pack() {
    await pack(args);
    for (const name of readdirSync(join(root, "release"))) console.log(`release/${name}`);
  },
  changeset: () => run("changeset", args),
  async "release:version"() {
    await run("changeset", ["version"]);
    await run("node", ["scripts/generate/root-manifest.mjs"]);
  },
  async "release:publish"() {
    await build();
    await run("changeset", ["publish", ...args]);
  },
};

checkNode();
await install();
await tasks[task]();

function checkNode() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(`Shale needs Node 20.19 or later, and this is ${process.version}.`);
  process.exit(1);
}

async function install() {
  const marker = join(root, "node_modules", ".installed");
  const lock = createHash("sha256")
    .update(readFileSync(join(root, "pnpm-lock.yaml")))
    .digest("hex");
  if (existsSync(marker) && readFileSync(marker, "utf8") === lock) return;
  console.error("Installing dependencies…");
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const flags = ["--frozen-lockfile", "--config.confirmModulesPurge=false"];
  await run("npx", ["--yes", packageManager, "install", ...flags], { quiet: true });
  writeFileSync(marker, lock);
}

function refuse(problem) {
  console.error(problem);
  process.exit(2);
}

function build() {
  return run("turbo", ["run", "build", "--concurrency=100%"], { quiet: true });
}

/** Builds, and writes tarballs to release/. With names, it packs only those and what they need. */
async function pack(names) {
  const known = readdirSync(join(root, "packages"));
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) refuse(`There is no package "${unknown}". They are: ${known.join(", ")}.`);
  await build();
  const release = join(root, "release");
  rmSync(release, { recursive: true, force: true });
  const filters = (names.length > 0 ? names : known).map(
    (name) => `--filter-prod=@shalejs/${name}...`,
  );
  await run("pnpm", [...filters, "pack", "--pack-destination", release], { quiet: true });
}

async function example(name) {
  const mainOf = (folder) => join(root, "examples", folder, "main.ts");
  const names = readdirSync(join(root, "examples")).filter((each) => existsSync(mainOf(each)));
  if (!names.includes(name))
    refuse(`Usage: npm run example -- NAME [ARGUMENTS]\nThe examples are: ${names.join(", ")}.`);
  await build();
  await node(["--import", import.meta.resolve("tsx"), mainOf(name)]);
}

/** Runs a program for the user, from the folder where they typed the command. */
function node(nodeArgs) {
  return run(process.execPath, [...nodeArgs, ...args], { cwd: userFolder, shell: false });
}

/** Ends this script if the command fails. A quiet command's output is shown only then. */
async function run(command, commandArgs, { quiet = false, ...options } = {}) {
  const child = spawn(command, commandArgs, {
    cwd: root,
    env,
    stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit",
    // On Windows the tools are .cmd files, which only a shell can start.
    shell: process.platform === "win32",
    ...options,
  });
  const output = [];
  for (const stream of [child.stdout, child.stderr])
    stream?.on("data", (data) => output.push(data));
  const forward = (signal) => child.kill(signal);
  process.on("SIGINT", forward).on("SIGTERM", forward);
  const code = await new Promise((resolve, reject) =>
    child.on("close", resolve).on("error", reject),
  );
  process.off("SIGINT", forward).off("SIGTERM", forward);
  if (code === 0) return;
  process.stderr.write(Buffer.concat(output), () => process.exit(code ?? 1));
  await new Promise(() => {});
}
