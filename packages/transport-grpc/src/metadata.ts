import { Metadata } from "@grpc/grpc-js";

const RULES =
  'A name takes letters, digits, "_", "." and "-", and may not end in "-bin". A value takes printable ASCII.';

export function metadataOf(headers: Readonly<Record<string, string>>): Metadata {
  const metadata = new Metadata();
  for (const name in headers) {
    try {
      metadata.set(name, headers[name] as string);
    } catch {
      // Not grpc-js's error, which quotes the value. That may be a key.
      throw new TypeError(`remote: gRPC cannot carry the header "${name}". ${RULES}`);
    }
  }
  return metadata;
}
