import type { ClientSettings } from "../client/options.ts";
import type { Transport } from "../client/transport.ts";
import { type Dial, LinkClient } from "./link-client.ts";

/** A transport that carries all calls on one link, and dials a new one when that is lost. */
export function linkTransport(dial: Dial, settings: ClientSettings): Transport {
  const links = new Set<LinkClient>();
  let current: { link: LinkClient; authorization: string | undefined } | undefined;

  return {
    capacity: { calls: settings.maxCallsPerConnection, option: "maxCallsPerConnection" },

    open(request, headers, receiver) {
      const { authorization } = headers;
      // A link has the token that it was opened with, so a new token needs a new link.
      if (!current?.link.usable || current.authorization !== authorization) {
        current?.link.retire();
        const link = new LinkClient(dial, headers, settings, () => links.delete(link));
        links.add(link);
        current = { link, authorization };
      }
      return current.link.open(request, receiver);
    },

    async close() {
      await Promise.all([...links].map((link) => link.close()));
    },
  };
}
