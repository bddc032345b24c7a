import { type Headers, httpStatusOf } from "@shalejs/wire";
import { type Answer, json, type Route } from "../http/route.ts";
import type { Intake } from "../ingest/intake.ts";
import { readExport } from "./part.ts";
import { decodeRequest, encode } from "./protobuf.ts";

const PROTOBUF = "application/x-protobuf";

/** OTLP over HTTP. An answer has the encoding of its request. */
export function otlpRoutes(intake: Intake): Route[] {
  return [
    {
      method: "POST",
      path: "/v1/traces",
      scope: "runs:write",
      async handle(request) {
        const { headers } = request;
        const format = formatOf(headers);
        if (format === undefined) {
          return json({ message: `Content-Type must be ${PROTOBUF} or application/json.` }, 415);
        }
        const bytes = await request.bytes();
        const { parts, rejected, problem } = readExport(
          format === "json" ? await request.json() : decodeRequest(bytes),
        );
        await intake.addParts(parts, bytes.length);
        const partialSuccess = { rejectedSpans: rejected, errorMessage: problem };
        return answer(headers, "Response", rejected > 0 ? { partialSuccess } : {}, 200);
      },
      refuse: (error, headers) =>
        answer(headers, "Refusal", { message: error.message }, httpStatusOf(error).status),
    },
  ];
}

function formatOf(headers: Headers): "json" | "protobuf" | undefined {
  const type = String(headers["content-type"]).split(";")[0]?.trim().toLowerCase();
  if (type === "application/json") return "json";
  return type === PROTOBUF || type === "application/protobuf" ? "protobuf" : undefined;
}

function answer(
  headers: Headers,
  type: "Response" | "Refusal",
  value: object,
  status: number,
): Answer {
  if (formatOf(headers) !== "protobuf") return json(value, status);
  return { status, headers: { "content-type": PROTOBUF }, body: encode(type, value) };
}
