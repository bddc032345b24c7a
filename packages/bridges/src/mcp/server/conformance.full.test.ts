import { execFile } from "node:child_process";
import { mkdtemp, readdir, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AgentError, defineTool, sleep } from "@shalejs/core";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { npmPackages } from "../../../../../scripts/machine/index.ts";
import { served } from "../../fixtures/http-server.ts";
import { mcp } from "../index.ts";

const image = { type: "image", data: "AAAA", mimeType: "image/png" };
const resource = {
  type: "resource",
  resource: { uri: "test://a", mimeType: "text/plain", text: "A." },
};

/** The tools that the suite's scenarios call by name. */
const tools = Object.entries({
  test_simple_text: () => "This is a simple text response for testing.",
  test_image_content: () => ({ content: [image] }),
  test_audio_content: () => ({ content: [{ type: "audio", data: "AAAA", mimeType: "audio/wav" }] }),
  test_embedded_resource: () => ({ content: [resource] }),
  test_multiple_content_types: () => ({ content: [{ type: "text", text: "A." }, image, resource] }),
  test_error_handling: () => Promise.reject(new AgentError("failed", "It fails on purpose.")),
  async test_tool_with_progress(_, call) {
    for (const message of ["Began.", "Half.", "Done."]) {
      call.progress({ message });
      await sleep(50, call);
    }
    return "Done.";
  },
}).map(([name, execute]) => defineTool({ name, execute }));

/** What the scenario json-schema-2020-12 expects to find unchanged. */
const contact = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  type: "object",
  $defs: { address: { $anchor: "addressDef", type: "object" } },
  properties: { name: { type: "string" }, address: { $ref: "#/$defs/address" } },
  allOf: [{ anyOf: [{ required: ["phone"] }, { required: ["email"] }] }],
  if: { properties: { contactMethod: { const: "phone" } } },
  // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema
  then: { required: ["phone"] },
  else: { required: ["email"] },
  additionalProperties: false,
};
const inputSchema = {
  "~standard": { ...z.object({})["~standard"], jsonSchema: { input: () => contact } },
};
tools.push(defineTool({ name: "json_schema_2020_12_tool", inputSchema, execute: () => "Done." }));

let suite: string;
beforeAll(async () => {
  const folder = await npmPackages("mcp-conformance", [
    "@modelcontextprotocol/conformance@0.2.0-alpha.12",
  ]);
  suite = join(folder, "node_modules/@modelcontextprotocol/conformance/dist/index.js");
}, 300_000);

/** Runs all that a revision requires of a server, and gives the checks of each scenario. */
async function checksOf(revision: string): Promise<Map<string, { id: string; status: string }[]>> {
  const { url } = await served([], { bridges: [mcp({ tools })] });
  const results = await mkdtemp(join(tmpdir(), "shale-conformance-"));
  onTestFinished(() => rm(results, { recursive: true }));
  const shim = new URL("../fixtures/without-glob.mjs", import.meta.url).href;
  const args = ["server", "--url", `${url}/mcp`, "--requirements", revision, "-o", results];
  // It exits with 1 for the scenarios of features that the server does not declare.
  await new Promise((done) => execFile(process.execPath, ["--import", shim, suite, ...args], done));
  const read = async (folder: string) => [
    folder.replace(/^server-(.*)-\d{4}-\d\d-\d\dT.*/, "$1"),
    JSON.parse(await readFile(join(results, folder, "checks.json"), "utf8")),
  ];
  return new Map(await Promise.all((await readdir(results)).map(read)));
}

const TOOL_CALLS = [
  "simple-text",
  "image",
  "audio",
  "embedded-resource",
  "mixed-content",
  "error",
  "with-progress",
];
/** The others are about features that the server does not declare, such as prompts and sampling. */
const COMMON = [
  ...[
    "tools-list",
    "json-schema-2020-12",
    "server-sse-multiple-streams",
    "dns-rebinding-protection",
  ],
  ...TOOL_CALLS.map((kind) => `tools-call-${kind}`),
];

test.each([
  ["2025-11-25", ["server-initialize", "ping"], []],
  [
    "2026-07-28",
    ["server-stateless", "http-header-validation", "caching"],
    [
      // These need a tool that elicits or logs, which a Shale tool cannot do.
      "sep-2575-server-rejects-undeclared-capability",
      "sep-2575-missing-capability-http-400",
      "sep-2575-http-server-no-independent-requests-on-stream",
      "sep-2575-server-no-log-without-loglevel",
      // These ask for prompts and resources.
      "sep-2549-prompts-list-caching-hints",
      "sep-2549-resources-list-caching-hints",
      "sep-2549-resources-templates-list-caching-hints",
    ],
  ],
])(
  "it passes the protocol's and the tools' scenarios of %s",
  { timeout: 180_000 },
  async (revision, own, beyond) => {
    const results = await checksOf(revision);
    const scenarios = [...COMMON, ...own];
    const withStatus = (name: string, ...wanted: string[]) =>
      (results.get(name) ?? []).filter(({ status }) => wanted.includes(status)).map(({ id }) => id);
    expect(scenarios.filter((name) => withStatus(name, "SUCCESS").length === 0)).toEqual([]);
    expect(scenarios.flatMap((name) => withStatus(name, "FAILURE", "WARNING"))).toEqual(beyond);
  },
);
