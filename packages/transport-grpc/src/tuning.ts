import type { ChannelOptions } from "@grpc/grpc-js";
import type { Limits } from "@shalejs/wire";

/** The grpc-js options that clients and servers both need. */
export function sharedOptions({ maxMessageBytes, keepAliveMs }: Limits): ChannelOptions {
  return {
    // This one holds after decompression too. Sending is checked when a frame is encoded.
    "grpc.max_receive_message_length": maxMessageBytes,
    "grpc.max_send_message_length": -1,
    "grpc.keepalive_time_ms": keepAliveMs,
    "grpc.keepalive_timeout_ms": keepAliveMs,
    "grpc.keepalive_permit_without_calls": 1,
    // The default of 64 KiB would make a large message wait many round trips.
    "grpc-node.flow_control_window": 1024 * 1024,
    "grpc.enable_channelz": 0,
  };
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
