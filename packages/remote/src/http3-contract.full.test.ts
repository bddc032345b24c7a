import { transportContract } from "@shalejs/testing";
import { describe, it } from "vitest";
import { H3 } from "./fixtures/http3.ts";
import { served } from "./fixtures/served.ts";

describe("h3", () => {
  const connect = async (agent) => ({ agent: (await served(H3, agent)).client() });
  for (const { name, run } of transportContract(connect)) it(name, run);
});
