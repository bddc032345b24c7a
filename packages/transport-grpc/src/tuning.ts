import type { Http2Server } from "node:http2";
import type { ChannelOptions, Server } from "@grpc/grpc-js";
import type { Limits } from "@shalejs/wire";

/** The default of 64 KiB would make a large message wait many round trips. */
const WINDOW_BYTES = 1024 * 1024;

/** The grpc-js options that clients and servers both need. */
export function sharedOptions({ maxMessageBytes, keepAliveMs }: Limits): ChannelOptions {
  return {
    // This one holds after decompression too. Sending is checked when a frame is encoded.
    "grpc.max_receive_message_length": maxMessageBytes,
    "grpc.max_send_message_length": -1,
    "grpc.keepalive_time_ms": keepAliveMs,
    "grpc.keepalive_timeout_ms": keepAliveMs,
    "grpc.keepalive_permit_without_calls": 1,
    // Only a client reads this one. A server needs `widenWindows`.
    "grpc-node.flow_control_window": WINDOW_BYTES,
    "grpc.enable_channelz": 0,
  };
}

/**
 * grpc-js has no option for a server's window, so this sets it on the HTTP/2 servers inside. Those
 * are private: if a later version hides them, large requests are slower, and nothing else changes.
 */
export function widenWindows(server: Server): void {
  const inner: Map<Http2Server, unknown> | undefined = Reflect.get(server, "http2Servers");
  for (const http2 of inner?.keys() ?? []) {
    http2.updateSettings({ initialWindowSize: WINDOW_BYTES });
    http2.on("session", (session) => session.setLocalWindowSize(WINDOW_BYTES));
  }
}

/**
 * For a server that is not Shale's. By default, gRPC's own servers allow one ping in five minutes
 * during a call, and next to none otherwise. So an idle connection is closed, and not watched.
 */
export const RARE_PINGS: ChannelOptions = {
  "grpc.keepalive_time_ms": 310_000,
  "grpc.keepalive_timeout_ms": 60_000,
  "grpc.keepalive_permit_without_calls": 0,
  "grpc.client_idle_timeout_ms": 30_000,
};
