/** The longest delay that `setTimeout` takes. A longer one would fire at once. */
export const MAX_DELAY_MS: number = 2 ** 31 - 1;

export interface Timer {
  /** Whether waiting for this timer is reason enough for the process to go on. At first it is not. */
  keepAlive(wanted: boolean): void;
  stop(): void;
}

/**
 * Runs any number of timers on one of Node's. Almost every deadline is cleared long before it is
 * due, and setting and clearing a real timer costs as much as the rest of a call through three
 * layers. Here it costs a heap insertion: the real timer stays set, and is only unreferenced.
 */
export class TimerQueue {
  // Kept from construction, so that a test's fake clock cannot strand the timers in here.
  readonly #setTimeout = setTimeout;
  readonly #clearTimeout = clearTimeout;
  readonly #performance = performance;

  /** Its first place is never given up, or V8 would free the array and grow it again for each call. */
  readonly #heap: (QueuedTimer | undefined)[] = [undefined];
  #size = 0;
  #handle: NodeJS.Timeout | undefined;
  #wakeAt = Infinity;
  #keepingAlive = 0;

  start(at: number, fire: () => void): Timer {
    const timer = new QueuedTimer(this, at, fire);
    this.#siftUp(timer, this.#size++);
    if (at < this.#wakeAt) this.#arm(at);
    return timer;
  }

  remove(timer: QueuedTimer): void {
    const { index } = timer;
    timer.index = -1;
    const last = (--this.#size > 0 ? this.#heap.pop() : this.#heap[0]) as QueuedTimer;
    if (this.#size === 0) this.#heap[0] = undefined;
    if (last === timer) return;
    this.#siftUp(last, index);
    this.#siftDown(last);
  }

  countKeepAlive(change: 1 | -1): void {
    this.#keepingAlive += change;
    if (this.#keepingAlive === 0) this.#handle?.unref();
    else this.#handle?.ref();
  }

  #arm(at: number): void {
    this.#clearTimeout(this.#handle);
    const delayMs = Math.max(0, Math.ceil(at - this.#performance.now()));
    this.#wakeAt = at;
    this.#handle = this.#setTimeout(() => this.#wake(), Math.min(delayMs, MAX_DELAY_MS));
    if (this.#keepingAlive === 0) this.#handle.unref();
  }

  #wake(): void {
    const now = this.#performance.now();
    for (let due = this.#heap[0]; due !== undefined && due.at <= now; due = this.#heap[0]) {
      due.stop();
      due.fire();
    }
    this.#handle = undefined;
    this.#wakeAt = Infinity;
    if (this.#heap[0] !== undefined) this.#arm(this.#heap[0].at);
  }

  #siftUp(timer: QueuedTimer, from: number): void {
    let index = from;
    while (index > 0) {
      const parent = this.#heap[(index - 1) >> 1] as QueuedTimer;
      if (parent.at <= timer.at) break;
      const parentIndex = parent.index;
      this.#place(parent, index);
      index = parentIndex;
    }
    this.#place(timer, index);
  }

  #siftDown(timer: QueuedTimer): void {
    let { index } = timer;
    while (index * 2 + 1 < this.#size) {
      const left = this.#heap[index * 2 + 1] as QueuedTimer;
      const right = this.#heap[index * 2 + 2];
      const child = right !== undefined && right.at < left.at ? right : left;
      if (timer.at <= child.at) break;
      const childIndex = child.index;
      this.#place(child, index);
      index = childIndex;
    }
    this.#place(timer, index);
  }

  #place(timer: QueuedTimer, index: number): void {
    this.#heap[index] = timer;
    timer.index = index;
  }
}

class QueuedTimer implements Timer {
  readonly at: number;
  readonly fire: () => void;
  /** The place in the heap, or -1 once it has left. */
  index = -1;
  readonly #queue: TimerQueue;
  #keepsAlive = false;

  constructor(queue: TimerQueue, at: number, fire: () => void) {
    this.#queue = queue;
    this.at = at;
    this.fire = fire;
  }

  keepAlive(wanted: boolean): void {
    if (wanted === this.#keepsAlive || this.index < 0) return;
    this.#keepsAlive = wanted;
    this.#queue.countKeepAlive(wanted ? 1 : -1);
  }

  stop(): void {
    if (this.index < 0) return;
    this.keepAlive(false);
    this.#queue.remove(this);
  }
}
