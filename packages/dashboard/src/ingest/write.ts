import { AgentError } from "@shalejs/core";
import type { Steps } from "@shalejs/store/sql";
import { Books, type Outcome } from "../prefactor/books.ts";
import { file, move } from "../prefactor/filing.ts";
import type { Operation } from "../prefactor/operations.ts";
import type { Part } from "../runs/part.ts";
import { putParts } from "../runs/parts-table.ts";
import { type Changes, updateRuns } from "../runs/runs-table.ts";

/** What one request brought. */
export interface Delivery {
  readonly parts: readonly Part[];
  readonly operations: readonly Operation[];
}

/** The outcomes of a delivery's operations, up to the first that failed. */
export interface Receipt {
  readonly outcomes: readonly Outcome[];
  readonly error?: AgentError;
}

/** Stores deliveries in one transaction. It changes none of them, so it can be run again. */
export function* write(
  deliveries: readonly Delivery[],
): Steps<Changes & { readonly receipts: Receipt[] }> {
  const now = Date.now();
  const books = yield* Books.open(
    deliveries.flatMap(({ operations }) => operations),
    now,
  );
  const receipts = deliveries.map(({ operations }) => applyAll(books, operations));
  const filed = yield* file(books, now);
  const parts = filed.parts.concat(deliveries.flatMap((delivery) => delivery.parts));
  yield* putParts(parts);
  const moved = yield* move(filed.moves);
  return { receipts, ...(yield* updateRuns(parts, moved, now)) };
}

function applyAll(books: Books, operations: readonly Operation[]): Receipt {
  const outcomes: Outcome[] = [];
  try {
    for (const operation of operations) outcomes.push(books.apply(operation));
    return { outcomes };
  } catch (error) {
    if (error instanceof AgentError) return { outcomes, error };
    throw error;
  }
}
