// tRPC on its standalone server. The variant "batch" puts the calls of one tick in one request.
import { createTRPCClient, httpBatchLink, httpBatchStreamLink, httpLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { createHTTPServer } from "@trpc/server/adapters/standalone";
import { answer, contentOf, type Envelope, request } from "../envelope.ts";
import { listen } from "../listen.ts";
import { CHUNKS, type Client } from "../peer.ts";

const trpc = initTRPC.create();
// No schema, since checking one would be work that the other peers do not do.
const procedure = trpc.procedure.input((value) => value as Envelope);
const router = trpc.router({
  process: procedure.mutation(({ input }) => answer("response", input)),
  stream: procedure.mutation(async function* ({ input }) {
    for (let sent = 0; sent < CHUNKS; sent++) yield answer("stream_chunk", input);
    yield answer("stream_end", input);
  }),
});

export function serve(): Promise<string> {
  return listen(createHTTPServer({ router }));
}

export function connect(url: string, variant?: string): Client {
  const link = variant === "batch" ? httpBatchLink : httpLink;
  const calls = createTRPCClient<typeof router>({ links: [link({ url })] });
  const streams = createTRPCClient<typeof router>({ links: [httpBatchStreamLink({ url })] });
  return {
    echo: async (text) => contentOf(await calls.process.mutate(request("process", text))),
    async stream(text, onChunk) {
      for await (const envelope of await streams.stream.mutate(request("stream", text))) {
        if (envelope.type === "stream_chunk") onChunk(contentOf(envelope));
      }
    },
  };
}
