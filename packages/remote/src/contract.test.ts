import { transportContract } from "@shalejs/testing";
import { describe, it } from "vitest";
import { SECURE_TRANSPORTS, served, TRANSPORTS } from "./fixtures/served.ts";

describe.each([...TRANSPORTS, ...SECURE_TRANSPORTS])("$name", (transport) => {
  const connect = async (agent) => ({ agent: (await served(transport, agent)).client() });
  for (const { name, run } of transportContract(connect)) it(name, run);
});
