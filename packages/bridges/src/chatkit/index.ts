export { type ChatKitOptions, chatKit } from "./bridge.ts";
