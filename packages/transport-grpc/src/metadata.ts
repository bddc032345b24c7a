import { Metadata } from "@grpc/grpc-js";

export function metadataOf(headers: Readonly<Record<string, string>>): Metadata {
  const metadata = new Metadata();
  for (const name in headers) metadata.set(name, headers[name] as string);
  return metadata;
}
