import { readFile } from "node:fs/promises";
import { Redis } from "ioredis";
import { redis } from "../../machine/index.ts";
import type { Medium } from "./medium.ts";

type Command = [name: string, ...args: string[]];

/**
 * A dump is the commands that make its keys again, one to a line. A key's life is kept as the time
 * that it had left, so it starts anew with each copy.
 */
export async function redisMedium(): Promise<Medium> {
  const server = await redis({ flags: ["--databases", "1000"] });
  let databases = 0;
  return {
    create: async () => server.url.replace(/\/0$/, `/${++databases}`),
    dump: (url) =>
      withClient(url, async (client) => {
        const commands: Command[] = [];
        for (const key of (await client.keys("*")).sort()) {
          commands.push(...(await commandsFor(client, key)));
          const leftMs = await client.pttl(key);
          if (leftMs > 0) commands.push(["PEXPIRE", key, `${leftMs}`]);
        }
        const text = commands.map((command) => `${JSON.stringify(command)}\n`).join("");
        if (text.includes("\uFFFD")) throw new Error("Redis holds bytes that are not UTF-8.");
        return text;
      }),
    restore: (url, file) =>
      withClient(url, async (client) => {
        for (const line of (await readFile(file, "utf8")).trimEnd().split("\n")) {
          const [name, ...args]: Command = JSON.parse(line);
          await client.call(name, args);
        }
      }),
    close: () => server.stop(),
  };
}

async function withClient<Result>(url: string, work: (client: Redis) => Promise<Result>) {
  const client = new Redis(url);
  try {
    return await work(client);
  } finally {
    client.disconnect();
  }
}

async function commandsFor(client: Redis, key: string): Promise<Command[]> {
  const type = await client.type(key);
  switch (type) {
    case "string":
      return [["SET", key, String(await client.get(key))]];
    case "hash":
      return [["HSET", key, ...Object.entries(await client.hgetall(key)).flat()]];
    case "list":
      return [["RPUSH", key, ...(await client.lrange(key, 0, -1))]];
    case "set":
      return [["SADD", key, ...(await client.smembers(key)).sort()]];
    case "zset": {
      const members = await client.zrange(key, "0", "-1");
      const scores = await client.zmscore(key, members);
      return members.map((member, index) => ["ZADD", key, String(scores[index]), member]);
    }
    case "stream": {
      const entries = await client.xrange(key, "-", "+");
      return entries.map(([id, fields]) => ["XADD", key, id, ...fields]);
    }
    default:
      throw new Error(`The key ${key} is a ${type}, which a dump cannot hold yet.`);
  }
}
