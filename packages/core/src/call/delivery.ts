import { type CallKey, callKey } from "./key.ts";
import { processWide } from "./process-wide.ts";

/** How a call came off a work queue, which hands it to another worker if this one seems dead. */
export interface Delivery {
  /** When the call was queued, on the queue's clock. It is the same for all its deliveries. */
  readonly queuedAt: number;
  /** 1 at first, and higher each time the call is handed out again. */
  readonly number: number;
  /**
   * Cancels the call and throws if another worker may have it by now, as after a freeze. It only
   * reads a clock, so call it right before a side effect.
   */
  throwIfLost(): void;
}

processWide.deliveryKey ??= callKey("delivery");

/** On a worker, the delivery that a call or its parent came by. */
export const deliveryKey: CallKey<Delivery> = processWide.deliveryKey;
