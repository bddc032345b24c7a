export { listenHttp3 } from "./listen.ts";
export { http3Transport } from "./transport.ts";
