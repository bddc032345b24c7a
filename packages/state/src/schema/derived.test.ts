import { afterEach, expect, test, vi } from "vitest";
import { z } from "zod";
import { failure } from "../fixtures/failure.ts";
import { defineState, diff, field } from "../index.ts";

afterEach(() => vi.useRealTimers());

const shape = { city: z.string(), note: field(z.string(), { default: "" }) };
const withLoader = (load) => defineState(shape, { lazy: { weather: { load, ttlMs: 1000 } } });

test("a computed field runs when read, and again only when what it read changed", () => {
  const letters = vi.fn((state) => [...state.city]);
  const Trip = defineState(shape, { computed: { letters, size: (state) => state.letters.length } });
  const state = Trip.create({ city: "Oslo" });
  const noted = Trip.update(state, { note: "cold" });
  expect([Trip.serialize(state).includes("letters"), diff(state, noted).length]).toEqual([
    false,
    1,
  ]);
  expect(letters).not.toHaveBeenCalled();
  expect([state.size, noted.size, letters.mock.calls.length]).toEqual([4, 4, 1]);
  expect([Trip.update(noted, { city: "Rio" }).size, state.size]).toEqual([3, 4]);
  expect(() => state.letters.pop()).toThrow(TypeError);
  expect(Trip.toData(state).size).toBeUndefined();
  expect(failure(() => Trip.update(state, { size: 1 }))).toMatch(/"size" .* cannot be written/);
});

test("a field that is computed from itself says so", () => {
  const Loop = defineState({}, { computed: { a: (state) => state.b, b: (state) => state.a } });
  expect(failure(() => Loop.create().a)).toMatch(/"a" is computed from itself/);
});

test("a lazy field loads once for all who wait, and again after its TTL", async () => {
  vi.useFakeTimers();
  let loads = 0;
  const Trip = withLoader(async ({ city }) => `${city} ${++loads}`);
  const state = Trip.create({ city: "Oslo" });
  expect(await Promise.all([state.weather, state.weather])).toEqual(["Oslo 1", "Oslo 1"]);
  vi.advanceTimersByTime(999);
  expect(await Trip.update(state, { note: "cold" }).weather).toBe("Oslo 1");
  vi.advanceTimersByTime(1);
  expect(await state.weather).toBe("Oslo 2");
  expect(await Trip.create({ city: "Oslo" }).weather).toBe("Oslo 3");
});

const late = (state) => Promise.resolve().then(() => state.city);

test.each([
  ["lazy", withLoader(late)],
  ["computed", defineState(shape, { computed: { weather: late } })],
])("a %s field never answers for another state, though it reads late", async (_, Trip) => {
  const oslo = Trip.create({ city: "Oslo" });
  const rio = Trip.update(oslo, { city: "Rio" });
  expect(await Promise.all([oslo.weather, rio.weather])).toEqual(["Oslo", "Rio"]);
  expect(await oslo.weather).toBe("Oslo");
});

test("a load that failed is tried again", async () => {
  const load = vi.fn().mockRejectedValueOnce(new Error("Down.")).mockResolvedValue("sun");
  const state = withLoader(load).create({ city: "Oslo" });
  await expect(state.weather).rejects.toMatchObject({
    retryable: true,
    message: 'State field "weather" failed in its loader: Down.',
  });
  expect(await state.weather).toBe("sun");
});
