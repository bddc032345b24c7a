import { afterAll, beforeAll, vi } from "vitest";
import { postgres } from "../../../../scripts/machine/index.ts";
import { onSharedDatabase } from "./fixtures/shared-database.ts";

vi.setConfig({ testTimeout: 60_000 });
let server;
beforeAll(async () => {
  server = await postgres();
}, 600_000);
afterAll(() => server?.stop());

onSharedDatabase(() => server.createDatabase());
