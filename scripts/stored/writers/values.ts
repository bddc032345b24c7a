/** One of each kind that the codec keeps. */
export const VALUES = {
  text: 'Tide\'s "high"\r\n🌊 \u0000 \ud800 \\',
  numbers: [0, -1.5, 1e21],
  nothing: null,
  yes: true,
  date: new Date("2030-01-01T00:00:00.005Z"),
  bytes: new Uint8Array([0, 127, 255]),
  big: 2n ** 70n,
  map: new Map<unknown, unknown>([[1n, new Date(0)]]),
  set: new Set(["a", 2]),
  "a.b": { "": [new Date(1)] },
};

/** It guards only the samples. */
export const KEY = "the key of the samples, which is no secret";
