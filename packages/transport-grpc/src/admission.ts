import {
  type Metadata,
  ServerInterceptingCall,
  type ServerInterceptingCallInterface,
  type ServerInterceptor,
} from "@grpc/grpc-js";
import type { Principal } from "@shalejs/core";
import { after } from "@shalejs/core/toolkit";
import { announcement, type Headers, type Host, tooSlow, UNKNOWN_ID } from "@shalejs/wire";
import { metadataOf } from "./metadata.ts";
import { SERVICE } from "./service.ts";
import { refusalStatus } from "./status.ts";

const AGENT_PATHS = new Set(Object.values(SERVICE).map(({ path }) => path));
const verified = new WeakMap<Metadata, Principal>();

/** Who was admitted with this metadata. */
export function principalOf(metadata: Metadata): Principal | undefined {
  return verified.get(metadata);
}

/**
 * grpc-js reads a whole request before it calls a handler. This comes earlier, so that a stranger
 * cannot make the server hold a request, and a slow sender is dropped.
 */
export function admission(host: Host): ServerInterceptor {
  return ({ path, requestStream }, call) => {
    if (!AGENT_PATHS.has(path)) return announcing(host, call);
    const { receiveTimeoutMs } = host.settings;
    const stop = requestStream
      ? undefined
      : after(receiveTimeoutMs, () => refuse(host, call, tooSlow(receiveTimeoutMs)));

    return new ServerInterceptingCall(call, {
      start: (listen) =>
        listen({
          onReceiveMetadata(metadata, next) {
            if (!host.settings.auth) return next(metadata);
            host.authenticate(metadata.getMap() as Headers)?.then(
              (principal) => {
                verified.set(metadata, principal);
                next(metadata);
              },
              (thrown) => refuse(host, call, thrown),
            );
          },
          onReceiveHalfClose(next) {
            stop?.();
            next();
          },
          onCancel: () => stop?.(),
        }),
    });
  };
}

/** The standard services say that this server is Shale's, so that a client knows it may ping. */
function announcing(host: Host, call: ServerInterceptingCallInterface): ServerInterceptingCall {
  return new ServerInterceptingCall(call, {
    sendMetadata(metadata, next) {
      metadata.merge(metadataOf(announcement(host.settings.maxMessageBytes)));
      next(metadata);
    },
  });
}

function refuse(host: Host, call: ServerInterceptingCallInterface, thrown: unknown): void {
  host.refuse(UNKNOWN_ID, thrown, {
    end: (frame, error) => call.sendStatus(refusalStatus(frame, error)),
  });
}
