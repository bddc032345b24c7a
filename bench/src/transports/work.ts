// The work that every peer is given, as contenders for `compare`.
import type { Contender } from "../harness/compare.ts";
import type { Operation } from "../harness/drive.ts";
import { CHUNKS, loadPeer, type PeerName } from "./peer.ts";

export const MESSAGE_BYTES = 300;

interface Setup extends PeerName {
  /** The size of the content. Default: `MESSAGE_BYTES`. */
  bytes?: number;
}

/** Gives texts in turn. Those in flight together differ, so another call's reply is a wrong one. */
export function texts(bytes = MESSAGE_BYTES): () => string {
  const count = bytes > 100_000 ? 2 : 256;
  const all = Array.from({ length: count }, (_, index) =>
    // Through a buffer, since V8 keeps a string that was built by joining as a tree of its parts.
    Buffer.alloc(bytes, `Message ${index} has plain words in it. `).toString(),
  );
  let next = 0;
  return () => all[next++ % count] as string;
}

export async function serve(setup: Setup): Promise<string> {
  return (await loadPeer(setup)).serve(setup.variant);
}

export async function echoes(setup: Setup, url: string): Promise<Operation<boolean>> {
  const client = await (await loadPeer(setup)).connect(url, setup.variant);
  const nextText = texts(setup.bytes);
  return {
    async run() {
      const text = nextText();
      return (await client.echo(text)) === text;
    },
    check: (same) => same,
  };
}

export async function streams(setup: Setup, url: string): Promise<Operation<number>> {
  const client = await (await loadPeer(setup)).connect(url, setup.variant);
  const nextText = texts(setup.bytes);
  return {
    async run() {
      const text = nextText();
      let rightChunks = 0;
      await client.stream(text, (chunk) => {
        rightChunks += chunk === text ? 1 : Number.NaN;
      });
      return rightChunks;
    },
    check: (rightChunks) => rightChunks === CHUNKS,
  };
}

export function contender(prepare: typeof echoes | typeof streams, setup: Setup): Contender<Setup> {
  return { module: import.meta.url, serve, prepare, setup };
}
