import type { Dialect } from "../sql/database.ts";
import type { Query } from "./session.ts";

/** Vectors are kept as plain arrays, so pgvector may be installed or dropped at any time. */
export async function dialectOf(query: Query): Promise<Dialect> {
  const [pgvector] = await query([
    `SELECT '"' || replace(nspname, '"', '""') || '"' AS schema
     FROM pg_extension JOIN pg_namespace ON pg_namespace.oid = extnamespace
     WHERE extname = 'vector' AND has_schema_privilege(extnamespace, 'USAGE')`,
  ]);
  const schema = pgvector?.schema;
  const given = "CAST(@vector AS real[])";
  return {
    nextVersion: "SELECT nextval('shale_versions') AS version",
    holdRows: "FOR UPDATE",
    skipHeldRows: "FOR UPDATE SKIP LOCKED",
    contains: "strpos(value, @contains) > 0",
    distance: schema
      ? `${schema}.cosine_distance(embedding::${schema}.vector, ${given}::${schema}.vector)`
      : `1 - (SELECT sum(a::float8 * b) FROM unnest(embedding, ${given}) AS pair (a, b))`,
    vector: (vector) => `{${vector.join()}}`,
  };
}
