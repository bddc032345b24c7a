export type { Bridge, BridgeCallOptions, BridgeContext, BridgeRoute } from "@shalejs/wire";
