import { describe } from "vitest";
import { recordCases } from "./fixtures/record-cases.ts";
import { runCases } from "./fixtures/run-cases.ts";
import { dashboard } from "./fixtures/server.ts";

describe("traces", () => runCases(dashboard));
describe("records", () => recordCases(dashboard));
