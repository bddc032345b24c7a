import { afterAll, describe, expect, it, vi } from "vitest";
import { postgres } from "../../../scripts/machine/index.ts";
import { recordCases } from "./fixtures/record-cases.ts";
import { runCases } from "./fixtures/run-cases.ts";
import { dashboard, exportOf, hex, T0 } from "./fixtures/server.ts";
import { storageCases } from "./fixtures/storage-cases.ts";

const server = await postgres();
afterAll(() => server.stop());
const open = async (options = {}) =>
  dashboard({ store: await server.createDatabase(), ...options });

// First, since recovery takes longer for each database that there is.
it("asks senders to retry while Postgres is down, and has what it acknowledged afterwards", async () => {
  const logged = [];
  const board = await open({ onError: (error) => logged.push(error) });
  await board.trace({ trace: hex(16), id: "before" });
  await server.crash(async () => {
    const traced = await board.post("/v1/traces", exportOf([{ trace: hex(16), id: "lost" }]));
    const recorded = await board.post("/api/v1/agent_instance/register", {});
    expect([traced.status, recorded.status, recorded.body.code]).toEqual([
      503,
      503,
      "temporarily_unavailable",
    ]);
    expect(traced.body.message).not.toContain("postgres://");
  });
  await vi.waitFor(() => board.trace({ trace: "1".repeat(32), id: "after", start: 1 }), 20_000);
  expect((await board.get("/api/runs")).items.map(({ name }) => name)).toEqual(["after", "before"]);
  expect(logged[0].message).toContain("postgres://");
});

describe("traces", () => runCases(open));
describe("records", () => recordCases(open));
describe("storage", () => storageCases(() => server.createDatabase()));

it("lets several servers start on one empty database, and write the same runs at once", async () => {
  const store = await server.createDatabase();
  const servers = await Promise.all([1, 2, 3].map(() => dashboard({ store })));
  const traces = Array.from({ length: 30 }, () => hex(16));
  const spansOf = (trace) => [
    { trace, id: "root", agent: "boss" },
    { trace, id: "one", parent: "root", agent: "helper" },
    { trace, id: "two", parent: "root", agent: "helper" },
  ];
  const sending = traces
    .flatMap(spansOf)
    .map((span, n) => [n, n + 1].map((m) => servers[m % 3].trace(span)));
  const ids = servers.map(async (each) => (await each.register({ idempotency_key: "same" })).id);
  await Promise.all(sending.flat());

  expect(new Set(await Promise.all(ids)).size).toBe(1);
  const { items } = await servers[0].get("/api/runs");
  expect(items.map(({ spans }) => spans)).toEqual(traces.map(() => 3));
  expect(await servers[1].get(`/api/map?since=${T0}`)).toMatchObject({
    agents: [
      { name: "helper", calls: 60, entries: 0 },
      { name: "boss", calls: 30 },
    ],
    edges: [{ calls: 60 }],
  });
});
