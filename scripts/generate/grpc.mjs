// Writes the gRPC transport's generated code from proto/.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

const buf = (...args) =>
  execFileSync("buf", args, { cwd: new URL("../../proto", import.meta.url) });

buf("generate");

// Reflection wants the file's own descriptor, which is the one field of the set: a tag, a length, and it.
const set = buf("build", "--as-file-descriptor-set", "--exclude-source-info", "--output", "-");
const lengthEnd = set.findIndex((byte, index) => index > 0 && byte < 0x80);
const descriptor = set.subarray(lengthEnd + 1).toString("base64");
writeFileSync(
  new URL("../../packages/transport-grpc/src/gen/descriptor.ts", import.meta.url),
  `// Generated from proto/agenkit/agent.proto by \`npm run generate\`.\nexport const AGENT_PROTO: string =\n  "${descriptor}";\n`,
);
