/** Sends JSON to the paths of one server, and throws if it refuses. */
export function clientOf(url: string | undefined, headers: Record<string, string> = {}) {
  async function send(method: string, path: string, body?: object): Promise<Response> {
    const response = await fetch(`${url}${path}`, {
      method,
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify(body),
    });
    if (response.ok) return response;
    throw new Error(`${method} ${path} got ${response.status}: ${await response.text()}`);
  }
  return {
    send,
    get: async <Answer>(path: string) => (await (await send("GET", path)).json()) as Answer,
    post: async <Answer>(path: string, body: object) =>
      (await (await send("POST", path, body)).json()) as Answer,
  };
}
