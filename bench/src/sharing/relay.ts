import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { pipeline } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";

/** How long the line must be silent for a client to count as finished. */
const QUIET_MS = 5;

export interface Relay {
  readonly port: number;
  /** Waits until all that was asked has been answered, and gives the round trips so far. */
  roundTrips(): Promise<number>;
  close(): void;
}

/**
 * Passes bytes to a server on loopback. It knows no protocol: a round trip is the server starting to
 * answer after its client has spoken.
 */
export async function countingRelay(serverPort: number): Promise<Relay> {
  let trips = 0;
  let owed = 0;
  const server = createServer({ noDelay: true }, (client) => {
    const far = connect({ host: "127.0.0.1", port: serverPort, noDelay: true });
    let asked = false;
    client.on("data", () => {
      if (!asked) owed++;
      asked = true;
    });
    far.on("data", () => {
      if (!asked) return;
      asked = false;
      owed--;
      trips++;
    });
    pipeline(client, far, client, () => {
      if (asked) owed--;
    });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");

  return {
    port: (server.address() as AddressInfo).port,
    async roundTrips() {
      let before: number;
      do {
        before = trips;
        await sleep(QUIET_MS);
      } while (owed > 0 || trips > before);
      return trips;
    },
    close: () => void server.close(),
  };
}
