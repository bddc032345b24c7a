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
INSERT INTO shale_versions VALUES (10);
INSERT INTO shale_entries VALUES ('["values"]', X'616C6C', 1, 1798122483405, NULL, NULL, NULL, '{"v":1,"json":{"text":"Tide''s \"high\"\r\n🌊 \u0000 \ud800 \\","numbers":[0,-1.5,1e+21],"nothing":null,"yes":true,"date":"2030-01-01T00:00:00.005Z","bytes":"AH//","big":"1180591620717411303424","map":[["1","1970-01-01T00:00:00.000Z"]],"set":["a",2],"a.b":{"":["1970-01-01T00:00:00.001Z"]}},"types":{"date":"date","bytes":"bytes","big":"bigint","map":["map",{"0":{"0":"bigint","1":"date"}}],"set":["set"],"a.b":{"":{"0":"date"}}}}');
INSERT INTO shale_entries VALUES ('["users","a/b","🌊"]', X'610062', 2, 1798122483406, NULL, NULL, NULL, '{"v":1,"json":"a\u0000b"}');
INSERT INTO shale_entries VALUES ('["users","a/b","🌊"]', X'C3A9', 3, 1798122483411, NULL, NULL, NULL, '{"v":1,"json":"é"}');
INSERT INTO shale_entries VALUES ('["users","a/b","🌊"]', X'EDA080', 4, 1798122483416, NULL, NULL, NULL, '{"v":1,"json":"\ud800"}');
INSERT INTO shale_entries VALUES ('["users","a/b","🌊"]', X'F09F8C8A', 5, 1798122483420, NULL, NULL, NULL, '{"v":1,"json":"🌊"}');
INSERT INTO shale_entries VALUES ('["tasks"]', X'72656E74', 6, 1798122483424, 33334122483424, NULL, NULL, '{"v":1,"json":{"priority":3}}');
INSERT INTO shale_entries VALUES ('["tasks"]', X'706C616E7473', 7, 1798122483428, NULL, NULL, NULL, '{"v":1,"json":{"priority":1}}');
INSERT INTO shale_entries VALUES ('["words"]', X'62616E616E61', 8, 1798122483433, NULL, '"vowels" (3 dimensions)', X'0000803F0000000000000000', '{"v":1,"json":"banana"}');
INSERT INTO shale_entries VALUES ('["words"]', X'6765657365', 9, 1798122483436, NULL, '"vowels" (3 dimensions)', X'000000000000803F00000000', '{"v":1,"json":"geese"}');
INSERT INTO shale_logs VALUES (1, '["kept"]', X'6C6173742076657273696F6E', 1, 0, 1798122483444, NULL);
INSERT INTO shale_logs VALUES (2, '["orders"]', X'6F31', 3, 1, 1798122483448, NULL);
INSERT INTO shale_logs VALUES (3, '["orders"]', X'6F32', 1, 1, 1798122483459, 33334122483459);
INSERT INTO shale_records VALUES (1, 1, '{"v":1,"json":10}');
INSERT INTO shale_records VALUES (2, 2, '{"v":1,"json":"paid"}');
INSERT INTO shale_records VALUES (2, 3, '{"v":1,"json":{"text":"Tide''s \"high\"\r\n🌊 \u0000 \ud800 \\","numbers":[0,-1.5,1e+21],"nothing":null,"yes":true,"date":"2030-01-01T00:00:00.005Z","bytes":"AH//","big":"1180591620717411303424","map":[["1","1970-01-01T00:00:00.000Z"]],"set":["a",2],"a.b":{"":["1970-01-01T00:00:00.001Z"]}},"types":{"date":"date","bytes":"bytes","big":"bigint","map":["map",{"0":{"0":"bigint","1":"date"}}],"set":["set"],"a.b":{"":{"0":"date"}}}}');
COMMIT;
