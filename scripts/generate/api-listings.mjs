// Writes packages/*/api/, a listing of each entry point's built types. With --check it only compares.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { packages, root } from "../workspace.mjs";

const check = process.argv.includes("--check");
const scratch = mkdtempSync(join(tmpdir(), "shale-api-"));
const compilerOptions = {
  module: "nodenext",
  lib: ["es2023", "esnext.disposable"],
  types: ["node"],
  skipLibCheck: true,
};
const quiet = { default: { logLevel: "none" } };

const configs = packages.flatMap(({ name, folder, entries }) =>
  entries.map(([path, { types }]) => {
    mkdirSync(join(folder, "api"), { recursive: true });
    return ExtractorConfig.prepare({
      packageJsonFullPath: join(folder, "package.json"),
      configObjectFullPath: undefined,
      configObject: {
        projectFolder: folder,
        mainEntryPointFilePath: join(folder, types),
        newlineKind: "lf",
        compiler: { overrideTsconfig: { compilerOptions, files: [join(folder, types)] } },
        apiReport: {
          enabled: true,
          reportFileName: path === "." ? "index" : path.slice(2),
          reportFolder: join(folder, "api"),
          reportTempFolder: join(scratch, name),
          // A type that users cannot import still shapes what they can.
          includeForgottenExports: true,
        },
        messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
      },
    });
  }),
);

const additionalEntryPoints = configs.map((config) => config.mainEntryPointFilePath);
const compilerState = CompilerState.create(configs[0], { additionalEntryPoints });
for (const config of configs) {
  const { apiReportChanged, errorCount } = Extractor.invoke(config, {
    compilerState,
    localBuild: !check,
    messageCallback(message) {
      message.handled = message.logLevel !== "error";
    },
  });
  if (errorCount > 0) process.exitCode = 1;
  if (!check || !apiReportChanged) continue;
  const listing = relative(root, config.reportFilePath);
  console.error(
    `The API no longer matches ${listing}. If that is meant, run \`npm run generate\`.`,
  );
  process.exitCode = 1;
}
rmSync(scratch, { recursive: true });
