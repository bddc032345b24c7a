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
INSERT INTO shale_versions VALUES (1);
INSERT INTO shale_entries VALUES ('["shale","chat"]', X'65303736326365336234336537633234626634376664346136316537663139393635353735653761363831623732643635333234313164646163646138386637', 1, 1798122478100, NULL, NULL, NULL, '{"v":1,"json":{"v":1,"sessionId":"f5f83f59-2295-46d8-8e0f-1b3b5605be1e"}}');
INSERT INTO shale_logs VALUES (1, '["shale","conversations","u1"]', X'7331', 1, 0, 1798122478080, NULL);
INSERT INTO shale_logs VALUES (2, '["shale","conversations"]', X'66356638336635392D323239352D343664382D386530662D316233623536303562653165', 2, 0, 1798122478119, NULL);
INSERT INTO shale_records VALUES (1, 1, '{"v":1,"json":{"v":1,"id":"9d361a04-b360-405b-b542-5687dd0fa59c","messages":[{"role":"user","content":"When?","metadata":{},"timestamp":"2026-12-24T14:27:58.053Z"},{"role":"agent","content":{"text":"","toolCalls":[{"id":"call_1","name":"tide","input":{"port":"Oslo"}}]},"metadata":{},"timestamp":"2026-12-24T14:27:58.065Z"},{"role":"tool","content":{"id":"call_1","name":"tide","output":"noon"},"metadata":{},"timestamp":"2026-12-24T14:27:58.065Z"},{"role":"agent","content":"I saw user assistant tool","metadata":{"model":"scripted:model","finishReason":"stop","usage":{"requests":2,"inputTokens":5,"outputTokens":11}},"timestamp":"2026-12-24T14:27:58.066Z"}],"request":{"flow":"harbour","key":"first","digest":"xNwgv09q3vKwkFrZwy6UawoPzt_mRY5lplpzTkE4GRs"},"reply":{"role":"agent","content":{"text":"I saw user assistant tool","values":{"text":"Tide''s \"high\"\r\n🌊 \u0000 \ud800 \\","numbers":[0,-1.5,1e+21],"nothing":null,"yes":true,"date":"2030-01-01T00:00:00.005Z","bytes":"AH//","big":"1180591620717411303424","map":[["1","1970-01-01T00:00:00.000Z"]],"set":["a",2],"a.b":{"":["1970-01-01T00:00:00.001Z"]}}},"metadata":{},"timestamp":"2026-12-24T14:27:58.066Z"}},"types":{"messages":{"0":{"timestamp":"date"},"1":{"timestamp":"date"},"2":{"timestamp":"date"},"3":{"timestamp":"date"}},"reply":{"content":{"values":{"date":"date","bytes":"bytes","big":"bigint","map":["map",{"0":{"0":"bigint","1":"date"}}],"set":["set"],"a.b":{"":{"0":"date"}}}},"timestamp":"date"}}}');
INSERT INTO shale_records VALUES (2, 1, '{"v":1,"json":{"v":1,"id":"e15e4c9c-4cc9-4101-a797-e5813dcda7b1","messages":[{"role":"user","content":"one","metadata":{},"timestamp":"2026-12-24T14:27:58.110Z"},{"role":"agent","content":"one after []","metadata":{},"timestamp":"2026-12-24T14:27:58.110Z"}],"request":{"flow":"chat","key":"17d13106-3c84-4efd-9fe4-90817e7855e4","digest":"Su0tC8EIdWVaigvP_brkbDKggNxn6WSXytxzbqvNoX0"},"reply":true},"types":{"messages":{"0":{"timestamp":"date"},"1":{"timestamp":"date"}}}}');
INSERT INTO shale_records VALUES (2, 2, '{"v":1,"json":{"v":1,"id":"012cc410-00ff-40b0-9edf-253efc518927","messages":[{"role":"user","content":"two","metadata":{},"timestamp":"2026-12-24T14:27:58.118Z"},{"role":"agent","content":"two after [one]","metadata":{},"timestamp":"2026-12-24T14:27:58.118Z"}],"request":{"flow":"chat","key":"0ab56fc2-5bb2-4804-bb1e-0402cacedbad","digest":"G1DjbXZOrI-ZM_5TAHWMfew2fN-kjtyy59FfRW0OfRk"},"reply":true},"types":{"messages":{"0":{"timestamp":"date"},"1":{"timestamp":"date"}}}}');
COMMIT;
