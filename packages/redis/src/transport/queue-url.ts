import { parseAddress, type RedisAddress } from "../connection/address.ts";

/** docs/queue.md says what each means. Workers read the first four, and callers the last two. */
interface Numbers {
  readonly concurrency: number;
  readonly leaseMs: number;
  readonly maxDeliveries: number;
  readonly resultTtlMs: number;
  readonly maxWaiting: number;
  readonly maxAttempts: number;
}

const DEFAULTS: Numbers = {
  concurrency: 16,
  leaseMs: 30_000,
  maxDeliveries: 5,
  resultTtlMs: 24 * 60 * 60 * 1000,
  maxWaiting: 10_000,
  maxAttempts: 10,
};

/** What the URL of a queue says. Callers and workers take the same URL, and each reads its part. */
export interface QueueAddress extends Numbers {
  readonly redis: RedisAddress;
  /** The URL with the queue's name and place, and without any password or secret. */
  readonly shown: string;
  /** Encrypts a caller's credentials while they are in Redis. */
  readonly secret: string | undefined;
  /** BullMQ's names for the queue. The braces put all its keys on one node of a cluster. */
  readonly bull: { readonly prefix: string; readonly name: string };
  /** What every key of the queue starts with. */
  readonly keys: string;
}

const NAME = /^[\w.-]{1,100}$/;
const SHOWN = ["queue", "prefix", "cluster", "node", "ca"];
const MIN_SECRET_LENGTH = 16;
/** A lease is renewed four times in its span, and a timer needs some room. */
const MIN_LEASE_MS = 100;

/** Checks the URL of a queue. No error quotes its password or its secret. */
export function parseQueueUrl(url: string | URL): QueueAddress {
  const redis = parseAddress(url, ["queue", "secret", ...Object.keys(DEFAULTS)]);
  const { parameters } = redis;
  const name = parameters.get("queue") ?? "default";
  if (!NAME.test(name)) {
    throw new TypeError("A queue's name is 1 to 100 letters, digits and signs of _.-");
  }
  const secret = parameters.get("secret") ?? undefined;
  if (secret !== undefined && secret.length < MIN_SECRET_LENGTH) {
    throw new TypeError(`A queue's secret has at least ${MIN_SECRET_LENGTH} characters.`);
  }
  const query = new URLSearchParams([...parameters].filter(([key]) => SHOWN.includes(key)));
  const bull = { prefix: `${redis.prefix}:queue`, name: `{${name}}` };
  return {
    ...numbersIn(parameters),
    redis,
    shown: query.size > 0 ? `${redis.name}?${query}` : redis.name,
    secret,
    bull,
    keys: `${bull.prefix}:${bull.name}:`,
  };
}

function numbersIn(parameters: URLSearchParams): Numbers {
  const entries = Object.entries(DEFAULTS).map(([name, otherwise]) => {
    const text = parameters.get(name) ?? String(otherwise);
    const least = name === "leaseMs" ? MIN_LEASE_MS : 1;
    const most = name === "resultTtlMs" ? Number.MAX_SAFE_INTEGER : 2 ** 31 - 1;
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) {
      return [name, Number(text)];
    }
    throw new TypeError(`A queue's ${name} is a whole number from ${least} to ${most}.`);
  });
  return Object.fromEntries(entries);
}

/** Throws a `TypeError` for a URL that names no queue. */
export function checkQueueUrl(url: string | URL): void {
  parseQueueUrl(url);
}
