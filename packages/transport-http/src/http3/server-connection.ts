import { type Heartbeat, heartbeat, tooManyCalls, UNKNOWN_ID } from "@shalejs/wire";
import { UNREAD } from "../server/dialect.ts";
import { BodyResponder } from "../server/responder.ts";
import { route, type Site } from "../server/routes.ts";
import { CALL, CANCEL, READ } from "./control.ts";
import type { HandleGuard } from "./handle-guard.ts";
import { EVENT, H3_NO_ERROR, type NativeEvent, type NativeServer } from "./native.ts";
import { Http3Exchange, type Line } from "./server-exchange.ts";

/** What the connections of one listener share. */
export interface Port {
  readonly native: NativeServer;
  readonly guard: HandleGuard;
  readonly site: Site;
  /** Calls by the name that their client gave. A proxy may steer one over another connection. */
  readonly named: Map<string, Http3Exchange>;
}

/** One client's connection to a server. It is pinged while it has requests, and else left to lapse. */
export class ServerConnection {
  readonly #port: Port;
  readonly #streams = new Map<number, Http3Exchange>();
  readonly #calls = new Set<Http3Exchange>();
  readonly #heartbeat: Heartbeat;
  readonly #line: Line;
  #gone = false;

  constructor(port: Port, handle: number) {
    const { native, guard, site } = port;
    const command = (action: () => void) => this.#gone || guard.run(() => this.#gone || action());
    this.#port = port;
    this.#line = { native, command };
    this.#heartbeat = heartbeat(
      site.host.settings.keepAliveMs,
      () => (this.#streams.size > 0 ? native.pingSession(handle) : this.#heartbeat.alive()),
      () => {
        this.#cancelAll();
        command(() => native.closeSession(handle, H3_NO_ERROR, "no answer to a ping"));
      },
    );
  }

  handle(event: NativeEvent): void {
    const { eventType, streamId } = event;
    if (eventType === EVENT.pong || event.data) this.#heartbeat.alive();
    if (eventType === EVENT.writeReady) {
      for (const exchange of this.#streams.values()) exchange.handle(event);
    } else if (eventType === EVENT.headers && !this.#streams.has(streamId)) this.#accept(event);
    else this.#streams.get(streamId)?.handle(event);
  }

  /** Cancels its calls, and uses its handle no more. */
  drop(): void {
    this.#gone = true;
    this.#cancelAll();
  }

  #cancelAll(): void {
    this.#heartbeat.stop();
    for (const exchange of this.#streams.values()) exchange.abort();
  }

  #accept(event: NativeEvent): void {
    const { site, named } = this.#port;
    const { settings } = site.host;
    const exchange: Http3Exchange = new Http3Exchange(this.#line, event, settings, () => {
      this.#streams.delete(event.streamId);
      this.#calls.delete(exchange);
      if (name !== undefined && named.get(name) === exchange) named.delete(name);
    });
    const name = exchange.headers[CALL]?.toString();
    this.#streams.set(event.streamId, exchange);
    exchange.handle(event);

    if (name !== undefined && exchange.method === "OPTIONS") {
      // Only the caller knows the name, so this needs no other proof of who is asking.
      if (exchange.headers[CANCEL]) named.get(name)?.abort();
      else named.get(name)?.credit(Number(exchange.headers[READ]));
      exchange.send(204, {}, "");
    } else if (this.#calls.size >= settings.maxCallsPerConnection) {
      const responder = new BodyResponder(exchange, UNREAD, settings, undefined);
      const error = tooManyCalls(settings.maxCallsPerConnection, "maxCallsPerConnection", false);
      site.host.refuse(UNKNOWN_ID, error, responder);
    } else {
      this.#calls.add(exchange);
      if (name !== undefined && !named.has(name)) named.set(name, exchange);
      route(site, exchange);
    }
  }
}
