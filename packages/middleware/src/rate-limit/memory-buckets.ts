import { now } from "@shalejs/core/toolkit";
import {
  NO_KEY,
  type RateLimitPolicy,
  type TokenBuckets,
  type TokenReservation,
} from "./buckets.ts";

interface Bucket {
  readonly key: string;
  balance: number;
  updatedAt: number;
  fullAt: number;
  heapIndex: number;
}

/**
 * Token buckets in this process. When there are too many keys it forgets the bucket that is full
 * soonest, not the one used longest ago: a full bucket is the same as none, so that loses nothing.
 */
export class MemoryBuckets implements TokenBuckets {
  readonly #policy: RateLimitPolicy;
  readonly #byKey = new Map<string, Bucket>();
  /** A binary heap, with the least `fullAt` first. */
  readonly #heap: Bucket[] = [];

  constructor(policy: RateLimitPolicy) {
    this.#policy = policy;
  }

  reserve(key: string, cost: number, maxWaitMs: number): TokenReservation {
    const at = now();
    const left = this.#balance(key, at) - cost;
    // Rounded to microseconds, so that the error of float sums makes no call wait or miss its limit.
    const waitMs = left >= 0 ? 0 : Math.round(this.#msToEarn(-left) * 1000) / 1000;
    const granted = waitMs <= maxWaitMs;
    if (granted) this.#store(key, left, at);
    return { granted, waitMs };
  }

  adjust(key: string, tokens: number): void {
    const at = now();
    this.#store(key, Math.min(this.#balance(key, at) + tokens, this.#policy.burst), at);
  }

  state(): object {
    const keys = this.#byKey.size - Number(this.#byKey.has(NO_KEY));
    if (keys > 0) return { keys };
    return { available: Math.max(0, Math.floor(this.#balance(NO_KEY, now()))) };
  }

  #balance(key: string, at: number): number {
    const { burst, perSecond } = this.#policy;
    const bucket = this.#byKey.get(key);
    if (bucket === undefined) return burst;
    const earned = (Math.max(0, at - bucket.updatedAt) * perSecond) / 1000;
    return Math.min(bucket.balance + earned, burst);
  }

  #msToEarn(tokens: number): number {
    return (tokens * 1000) / this.#policy.perSecond;
  }

  #store(key: string, balance: number, at: number): void {
    const { burst } = this.#policy;
    const bucket = this.#byKey.get(key) ?? (balance < burst ? this.#add(key) : undefined);
    if (bucket === undefined) return;
    bucket.balance = balance;
    bucket.updatedAt = at;
    bucket.fullAt = at + this.#msToEarn(burst - balance);
    this.#reorder(bucket);
  }

  #add(key: string): Bucket {
    const evicted = this.#heap.length >= this.#policy.maxKeys ? this.#heap[0] : undefined;
    if (evicted) this.#byKey.delete(evicted.key);
    const heapIndex = evicted ? 0 : this.#heap.length;
    const bucket = { key, balance: 0, updatedAt: 0, fullAt: 0, heapIndex };
    this.#heap[heapIndex] = bucket;
    this.#byKey.set(key, bucket);
    return bucket;
  }

  #reorder(bucket: Bucket): void {
    const heap = this.#heap;
    for (let other = this.#misplaced(bucket); other; other = this.#misplaced(bucket)) {
      [bucket.heapIndex, other.heapIndex] = [other.heapIndex, bucket.heapIndex];
      heap[bucket.heapIndex] = bucket;
      heap[other.heapIndex] = other;
    }
  }

  /** The parent or child that this bucket must change places with, if there is one. */
  #misplaced({ heapIndex, fullAt }: Bucket): Bucket | undefined {
    const parent = heapIndex > 0 ? this.#heap[(heapIndex - 1) >> 1] : undefined;
    if (parent && parent.fullAt > fullAt) return parent;
    const left = this.#heap[heapIndex * 2 + 1];
    const right = this.#heap[heapIndex * 2 + 2];
    const child = left && right && right.fullAt < left.fullAt ? right : left;
    return child && child.fullAt < fullAt ? child : undefined;
  }
}
