export { openSqlStore, type SqlStore } from "./open-store.ts";
export type { Database, Parameter, Row, Statement, Steps } from "./sql/database.ts";
export { type Format, migrate } from "./sql/format.ts";
