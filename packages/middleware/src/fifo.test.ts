import fc from "fast-check";
import { expect, it } from "vitest";
import { Fifo } from "./fifo.ts";

it("keeps its order whichever items leave, even twice", () => {
  const steps = fc.array(fc.option(fc.nat(), { freq: 2 }), { size: "medium" });
  const property = fc.property(steps, (removals) => {
    const fifo = new Fifo();
    const places = [];
    const expected = new Set();
    for (const removal of removals) {
      if (removal === null || places.length === 0) {
        expected.add(places.length);
        places.push(fifo.push(places.length));
      } else {
        expected.delete(removal % places.length);
        fifo.remove(places[removal % places.length]);
      }
    }
    const items = [];
    for (let place = fifo.first; place; place = place.next) items.push(place.item);
    expect([items, fifo.size, fifo.last?.item]).toEqual([
      [...expected],
      items.length,
      items.at(-1),
    ]);
  });
  fc.assert(property, { seed: 1 });
});
