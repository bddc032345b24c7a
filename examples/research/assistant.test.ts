import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { message } from "@shalejs/core";
import { scriptedModel } from "@shalejs/llm/testing";
import { expect, it, onTestFinished } from "vitest";
import { createAssistant } from "./assistant.ts";
import { openLibrary } from "./library.ts";
import { script } from "./script.ts";

function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "shale-library-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

it("reports what its tools found, and has the writer correct a source that does not exist", async () => {
  const text = "# Causes\n\nA cat sat. The moon raises the tide.\n\n# Ports\n\nShips dock here.";
  const invented = [{ json: { answer: "Wind.", findings: [{ point: "Wind.", source: "web" }] } }];
  const model = scriptedModel((request) => {
    if (request.tools.length > 0) return script(request);
    return invented.pop() ?? script({ ...request, messages: request.messages.slice(0, 2) });
  });
  const assistant = createAssistant(openLibrary(folderWith({ "sea.md": text })), model, () => {});

  expect((await assistant.process(message("What raises the tide?"))).content).toEqual({
    answer: "The moon raises the tide.",
    findings: [{ point: "The moon raises the tide.", source: "sea.md#Causes" }],
  });
  expect(model.requests.at(-1).messages.at(-1).text).toContain("No section has this id.");
});

it("says why it cannot use a folder", () => {
  const folder = folderWith({ "blank.md": "\n", "photo.png": "" });
  expect(() => openLibrary(join(folder, "missing"))).toThrow("is not a folder");
  expect(() => openLibrary(folder)).toThrow("has no .md or .txt file");
});
