export { queueTransport } from "./caller/transport.ts";
export { checkQueueUrl } from "./queue-url.ts";
export { listenQueue } from "./worker/listen.ts";
