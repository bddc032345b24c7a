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
INSERT INTO shale_versions VALUES (12);
INSERT INTO shale_entries VALUES ('["shale.a2a","approval","heads","u1"]', X'33623664643639382D373530382D343465332D623137322D643330653264393430363361', 8, 1798122477705, 33334122477705, NULL, NULL, '{"v":1,"json":{"id":"3b6dd698-7508-44e3-b172-d30e2d94063a","contextId":"0a498498-96bb-4112-9be2-83c8b6636a03","state":"TASK_STATE_COMPLETED","timestamp":"2026-12-24T14:27:57.701Z","v":1,"answered":"ONk8Vc1H6VQrNZ9Hjm3iB_cvzWQWQLwhTd3Eyb0qTRA"}}');
INSERT INTO shale_entries VALUES ('["shale.a2a","approval","bodies","u1"]', X'33623664643639382D373530382D343465332D623137322D643330653264393430363361', 7, 1798122477702, 33334122477702, NULL, NULL, '{"v":1,"json":{"history":[{"messageId":"f5169b58-7e3f-4ebe-a7cb-39548321a5ca","role":"ROLE_USER","parts":[{"text":"news"}],"taskId":"3b6dd698-7508-44e3-b172-d30e2d94063a","contextId":"0a498498-96bb-4112-9be2-83c8b6636a03"},{"messageId":"67026aeb-61b9-4e8a-bc15-9141aed0bec7","role":"ROLE_AGENT","taskId":"3b6dd698-7508-44e3-b172-d30e2d94063a","contextId":"0a498498-96bb-4112-9be2-83c8b6636a03","parts":[{"text":"Send it?"}]},{"messageId":"0b980cfe-fca0-4c67-8a00-5347e17d6d48","taskId":"3b6dd698-7508-44e3-b172-d30e2d94063a","role":"ROLE_USER","parts":[{"text":"yes"}],"contextId":"0a498498-96bb-4112-9be2-83c8b6636a03"}],"parts":[{"text":"news: yes"}],"metadata":{"runId":"f719bd40314ffacd0bd0c5d5e44fba8c","status":"done","path":["ask"],"pauses":[]},"v":1}}');
INSERT INTO shale_entries VALUES ('["shale.a2a","approval","heads","u1"]', X'35373734306435392D386365322D346234652D623836332D363062376463356538313762', 12, 1798122477762, 33334122477762, NULL, NULL, '{"v":1,"json":{"id":"57740d59-8ce2-4b4e-b863-60b7dc5e817b","contextId":"0c0f4afa-4a94-47f1-ac3b-83caf2df4aae","state":"TASK_STATE_INPUT_REQUIRED","timestamp":"2026-12-24T14:27:57.758Z","stop":{"runId":"d51d29480d0647ae6a82a4051c424d3b","pauses":[{"id":"0.0","node":"ask"}]},"v":1}}');
INSERT INTO shale_entries VALUES ('["shale.a2a","approval","bodies","u1"]', X'35373734306435392D386365322D346234652D623836332D363062376463356538313762', 11, 1798122477758, 33334122477758, NULL, NULL, '{"v":1,"json":{"history":[{"messageId":"cc101893-c6bf-41a7-bf63-f504de58867a","role":"ROLE_USER","parts":[{"text":"tides"}],"taskId":"57740d59-8ce2-4b4e-b863-60b7dc5e817b","contextId":"0c0f4afa-4a94-47f1-ac3b-83caf2df4aae"},{"messageId":"4becf409-63f8-490d-9dae-043d7e1240af","role":"ROLE_AGENT","taskId":"57740d59-8ce2-4b4e-b863-60b7dc5e817b","contextId":"0c0f4afa-4a94-47f1-ac3b-83caf2df4aae","parts":[{"text":"Send it?"}]}],"metadata":{"runId":"d51d29480d0647ae6a82a4051c424d3b","status":"paused","path":[],"pauses":[{"id":"0.0","node":"ask","payload":"Send it?"}]},"v":1}}');
INSERT INTO shale_logs VALUES (1, '["shale.graph","approval","runs","u1"]', X'6637313962643430333134666661636430626430633564356534346662613863', 7, 0, 1798122477696, NULL);
INSERT INTO shale_logs VALUES (2, '["shale.graph","approval","runs","u1"]', X'6435316432393438306430363437616536613832613430353163343234643362', 3, 0, 1798122477756, NULL);
INSERT INTO shale_records VALUES (1, 1, '{"v":1,"json":{"uid":"29032931-8f09-4e9b-840e-771f834cb117","version":1,"startKey":"f719bd40314ffacd0bd0c5d5e44fba8c","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"text":"news"},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO shale_records VALUES (1, 2, '{"v":1,"json":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Send it?"}]}}');
INSERT INTO shale_records VALUES (1, 3, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO shale_records VALUES (1, 4, '{"v":1,"json":{"type":"resume","owner":{"host":"sample.invalid","pid":18943}}}');
INSERT INTO shale_records VALUES (1, 5, '{"v":1,"json":{"type":"answer","branch":0,"pause":"0.0","value":"yes","key":"a375434c978e24f35ae983bdfa1b6fbf"}}');
INSERT INTO shale_records VALUES (1, 6, '{"v":1,"json":{"type":"step","branch":0,"ms":0.968,"next":[],"patch":[{"op":"set","path":["outcome"],"value":"news: yes"}]}}');
INSERT INTO shale_records VALUES (1, 7, '{"v":1,"json":{"type":"halt","status":"done"}}');
INSERT INTO shale_records VALUES (2, 1, '{"v":1,"json":{"uid":"23b8ee71-24f8-4813-9b7e-391e24528bc2","version":1,"startKey":"d51d29480d0647ae6a82a4051c424d3b","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"text":"tides"},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO shale_records VALUES (2, 2, '{"v":1,"json":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Send it?"}]}}');
INSERT INTO shale_records VALUES (2, 3, '{"v":1,"json":{"type":"halt","status":"paused"}}');
COMMIT;
