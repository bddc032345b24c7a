import type { Server } from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { ReflectionService } from "@grpc/reflection";
import type { Host } from "@shalejs/wire";
import { HealthImplementation, protoPath } from "grpc-health-check";
import { AGENT_PROTO } from "./gen/descriptor.ts";

/** The empty name asks about the server as a whole. */
const HEALTH_NAMES = ["", "agenkit.AgentService"];

/** Adds health checks and reflection. Like HTTP's probes, they answer without credentials. */
export function addStandardServices(server: Server, host: Host): void {
  const health = new HealthImplementation();
  const report = (status: "SERVING" | "NOT_SERVING") => {
    for (const name of HEALTH_NAMES) health.setStatus(name, status);
  };
  report("SERVING");
  host.drainStarted.then(() => report("NOT_SERVING"));
  health.addToServer(server);

  const agents = { fileDescriptorProtos: [Buffer.from(AGENT_PROTO, "base64")] };
  // Reflection reads only the descriptors of each definition.
  new ReflectionService({ ...loadSync(protoPath), agents: agents as never }).addToServer(server);
}
