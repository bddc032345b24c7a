/** The chunks in one stream. */
export const CHUNKS = 1000;
/** Servers listen here and nowhere else. */
export const LOOPBACK = "127.0.0.1";

/** One way to carry calls between two processes. Each file in peers/ is one. */
export interface Peer {
  /** Starts an echo server, and gives its URL. A variant is the peer's own to name. */
  serve(variant?: string): Promise<string>;
  connect(url: string, variant?: string): Client | Promise<Client>;
}

export interface Client {
  /** Sends the text, and gives the content of the reply. */
  echo(text: string): Promise<string>;
  /** Sends the text, which comes back `CHUNKS` times. Resolves at the stream's end. */
  stream(text: string, onChunk: (text: string) => void): Promise<unknown>;
}

/** A file in peers/, and the variant to give it. */
export interface PeerName {
  peer: string;
  variant?: string;
}

/** Loads only that peer, so that a process holds no other's libraries. */
export function loadPeer({ peer }: PeerName): Promise<Peer> {
  const extension = import.meta.url.slice(import.meta.url.lastIndexOf("."));
  return import(new URL(`peers/${peer}${extension}`, import.meta.url).href);
}
