import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { python } from "../../../../scripts/machine/index.ts";
import { start, upper } from "./fixtures/rpc.ts";

// Without haive-hap's own dependencies, which are large and which its protocol types do not use.
const REQUIREMENTS = [
  ...["--no-deps", "--ignore-requires-python", "haive-hap==1.0.1"],
  ...["pydantic==2.11.7", "pydantic-core==2.33.2", "annotated-types==0.7.0"],
  ...["typing-extensions==4.14.1", "typing-inspection==0.4.1"],
];

test("the models of haive-hap write requests that are answered, and accept the answers", async () => {
  const resources = {
    list: () => [{ uri: "hap://status", name: "status", description: "How it is." }],
    read: (uri: string) => (uri === "hap://status" ? { up: true } : undefined),
  };
  const { url } = await start([upper], { resources });
  const script = fileURLToPath(new URL("fixtures/haive_client.py", import.meta.url));
  const { stdout } = await promisify(execFile)(await python(REQUIREMENTS), [script, url]);
  expect(JSON.parse(stdout)).toEqual([
    "HI",
    "AGENT_NOT_FOUND",
    "INVALID_PARAMS",
    "GRAPH_NOT_FOUND",
    ["hap://status"],
    { up: true },
    "RESOURCE_NOT_FOUND",
    "METHOD_NOT_FOUND",
  ]);
}, 300_000);
