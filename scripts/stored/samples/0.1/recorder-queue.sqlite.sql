PRAGMA journal_mode = wal;
PRAGMA application_id = 1397247045;
PRAGMA user_version = 1;
BEGIN;
CREATE TABLE shale_versions (version INTEGER NOT NULL) STRICT;
CREATE TABLE shale_entries (
         namespace TEXT NOT NULL,
         key BLOB NOT NULL,
         version INTEGER NOT NULL,
         updated_at INTEGER NOT NULL,
         expires_at INTEGER,
         model TEXT,
         embedding BLOB,
         value TEXT NOT NULL,
         PRIMARY KEY (namespace, key)
       ) STRICT;
CREATE TABLE shale_logs (
         id INTEGER PRIMARY KEY,
         namespace TEXT NOT NULL,
         key BLOB NOT NULL,
         last INTEGER NOT NULL,
         trimmed INTEGER NOT NULL,
         updated_at INTEGER NOT NULL,
         expires_at INTEGER,
         UNIQUE (namespace, key)
       ) STRICT;
CREATE TABLE shale_records (
         log INTEGER NOT NULL REFERENCES shale_logs ON DELETE CASCADE,
         position INTEGER NOT NULL,
         value TEXT NOT NULL,
         PRIMARY KEY (log, position)
       ) STRICT;
CREATE INDEX shale_entries_expiry ON shale_entries (expires_at)
       WHERE expires_at IS NOT NULL;
CREATE INDEX shale_logs_expiry ON shale_logs (expires_at) WHERE expires_at IS NOT NULL;
INSERT INTO shale_versions VALUES (4);
INSERT INTO shale_entries VALUES ('["shale.queue","halfway"]', X'666F726D6174', 1, 1798122483261, NULL, NULL, NULL, '{"v":1,"json":1}');
INSERT INTO shale_entries VALUES ('["shale.queue","halfway"]', X'6E6F74653A696E7374616E63653A3564313166303363623163303137663865363561303030303030303030303031', 2, 1798122483288, 33334122483288, NULL, NULL, '{"v":1,"json":"their-instance"}');
INSERT INTO shale_entries VALUES ('["shale.queue","halfway"]', X'6E6F74653A7370616E3A3564313166303363623163303137663865363561303030303030303030303032', 3, 1798122483299, 33334122483299, NULL, NULL, '{"v":1,"json":"their-span"}');
INSERT INTO shale_entries VALUES ('["shale.queue","unsent"]', X'666F726D6174', 4, 1798122483326, NULL, NULL, NULL, '{"v":1,"json":1}');
INSERT INTO shale_logs VALUES (1, '["shale.queue","halfway"]', X'6974656D73', 5, 3, 1798122483307, NULL);
INSERT INTO shale_logs VALUES (2, '["shale.queue","unsent"]', X'6974656D73', 6, 0, 1798122483343, NULL);
INSERT INTO shale_records VALUES (1, 4, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_spans/finish\",\"key\":\"5d11f03cb1c017f8e65a000000000002-finish\",\"instance\":\"5d11f03cb1c017f8e65a000000000001\",\"span\":\"5d11f03cb1c017f8e65a000000000002\",\"fields\":{\"status\":\"complete\",\"timestamp\":\"2026-12-24T14:28:03.306Z\",\"result_payload\":{}}}"}');
INSERT INTO shale_records VALUES (1, 5, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_instances/finish\",\"key\":\"5d11f03cb1c017f8e65a000000000001-finish\",\"instance\":\"5d11f03cb1c017f8e65a000000000001\",\"fields\":{\"status\":\"complete\",\"timestamp\":\"2026-12-24T14:28:03.306Z\"}}"}');
INSERT INTO shale_records VALUES (2, 1, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_instances/register\",\"key\":\"b4fa0d9ba6d69b052eb1000000000001-register\",\"instance\":\"b4fa0d9ba6d69b052eb1000000000001\",\"fields\":{\"agent_id\":\"support\",\"agent_version\":{\"external_identifier\":\"1.4.0\"},\"agent_schema_version\":{\"external_identifier\":\"ae1ccd847b66ff62\",\"span_type_schemas\":[{\"name\":\"search\",\"params_schema\":{\"type\":\"object\"},\"template\":\"Looked for {{query}}\"}]}}}"}');
INSERT INTO shale_records VALUES (2, 2, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_instances/start\",\"key\":\"b4fa0d9ba6d69b052eb1000000000001-start\",\"instance\":\"b4fa0d9ba6d69b052eb1000000000001\",\"fields\":{\"timestamp\":\"2026-12-24T14:28:03.324Z\"}}"}');
INSERT INTO shale_records VALUES (2, 3, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_spans/create\",\"key\":\"b4fa0d9ba6d69b052eb1000000000002-start\",\"instance\":\"b4fa0d9ba6d69b052eb1000000000001\",\"span\":\"b4fa0d9ba6d69b052eb1000000000002\",\"fields\":{\"schema_name\":\"search\",\"started_at\":\"2026-12-24T14:28:03.324Z\",\"payload\":{\"query\":\"tides\"},\"status\":\"active\"}}"}');
INSERT INTO shale_records VALUES (2, 4, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_spans/create\",\"key\":\"b4fa0d9ba6d69b052eb1000000000003-start\",\"instance\":\"b4fa0d9ba6d69b052eb1000000000001\",\"span\":\"b4fa0d9ba6d69b052eb1000000000003\",\"parent\":\"b4fa0d9ba6d69b052eb1000000000002\",\"shale\":{\"v\":1,\"agent\":\"clerk\",\"kind\":\"agent\",\"session_id\":\"s1\",\"user_id\":\"u1\",\"attempt\":1},\"fields\":{\"schema_name\":\"shale:agent\",\"started_at\":\"2026-12-24T14:28:03.337Z\",\"payload\":{\"name\":\"clerk\",\"attempt\":1,\"input\":\"When?\"},\"status\":\"complete\",\"finished_at\":\"2026-12-24T14:28:03.340Z\",\"result_payload\":{\"output\":\"Noon.\"}}}"}');
INSERT INTO shale_records VALUES (2, 5, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_spans/finish\",\"key\":\"b4fa0d9ba6d69b052eb1000000000002-finish\",\"instance\":\"b4fa0d9ba6d69b052eb1000000000001\",\"span\":\"b4fa0d9ba6d69b052eb1000000000002\",\"fields\":{\"status\":\"complete\",\"timestamp\":\"2026-12-24T14:28:03.340Z\",\"result_payload\":{\"hits\":2}}}"}');
INSERT INTO shale_records VALUES (2, 6, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_instances/finish\",\"key\":\"b4fa0d9ba6d69b052eb1000000000001-finish\",\"instance\":\"b4fa0d9ba6d69b052eb1000000000001\",\"fields\":{\"status\":\"complete\",\"timestamp\":\"2026-12-24T14:28:03.340Z\"}}"}');
COMMIT;
