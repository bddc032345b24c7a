import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

/** The least that a recorder needs of a server that makes its own ids. It can be set `down`. */
export async function otherServer() {
  const server = createServer(({ url = "" }, response) => {
    const path = url.replace("/api/v1", "");
    if (self.down || path === "/bulk")
      return void response.writeHead(self.down ? 503 : 404).end("{}");
    if (path !== "/ping") self.paths.push(path);
    const id = path.startsWith("/agent_spans") ? "their-span" : "their-instance";
    response.end(JSON.stringify({ status: "success", details: { id } }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const self = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    down: false,
    paths: [] as string[],
    async [Symbol.asyncDispose]() {
      server.close().closeAllConnections();
    },
  };
  return self;
}
