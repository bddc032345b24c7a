import { message, stream } from "@shalejs/core";
import { greeter } from "./agents.mts";

for await (const chunk of stream(greeter, message(process.argv[2] ?? "world"))) {
  process.stdout.write(String(chunk.content));
}
process.stdout.write("\n");
