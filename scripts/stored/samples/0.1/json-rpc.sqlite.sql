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
INSERT INTO shale_versions VALUES (7);
INSERT INTO shale_entries VALUES ('["shale.jsonrpc","graphs","u1"]', X'6C6574746572', 1, 1798122483130, NULL, NULL, NULL, '{"v":1,"json":{"version":1,"name":"letter","entry":"draft","nodes":{"draft":{},"mail":{"input":"draft"}},"edges":[["draft","mail"]]}}');
INSERT INTO shale_entries VALUES ('["shale.jsonrpc","workflows","u1"]', X'646F6E65', 3, 1798122483158, 33334122483158, NULL, NULL, '{"v":1,"json":{"format":1,"view":{"workflow_id":"done","graph":"letter","status":"done","path":["draft","mail"],"pauses":[],"output":{"input":"news","draft":"old draft of news","mail":"old mail of old draft of news"}},"key":"63064916-abf9-46ed-945d-bf3bb47f0023","input":"news","data":{"version":1,"name":"letter","entry":"draft","nodes":{"draft":{},"mail":{"input":"draft"}},"edges":[["draft","mail"]]},"runId":"63064916-abf9-46ed-945d-bf3bb47f0023"}}');
INSERT INTO shale_entries VALUES ('["shale.jsonrpc","workflows","u1"]', X'706175736564', 5, 1798122483179, 33334122483179, NULL, NULL, '{"v":1,"json":{"format":1,"view":{"workflow_id":"paused","graph":"approval","status":"paused","path":[],"pauses":[{"id":"0.0","node":"ask","payload":"Send it?"}],"output":null},"key":"da76b022-5907-4854-b3d1-ad917fd68a62","input":"news","runId":"58a18eb6861180cf652bc87d6cf398f9"}}');
INSERT INTO shale_entries VALUES ('["shale.jsonrpc","workflows","u1"]', X'6661696C6564', 7, 1798122483216, 33334122483216, NULL, NULL, '{"v":1,"json":{"format":1,"view":{"workflow_id":"failed","graph":"letter","status":"failed","path":["draft"],"pauses":[],"error":{"code":"failed","message":"Agent \"letter\" failed. The server''s log has the cause."}},"key":"eec6187f-3a21-43fd-a3a6-56a96e592306","input":"news","data":{"version":1,"name":"letter","entry":"draft","nodes":{"draft":{},"mail":{"input":"draft"}},"edges":[["draft","mail"]]}}}');
INSERT INTO shale_logs VALUES (1, '["shale.graph","rpc:letter","runs","u1"]', X'36333036343931362D616266392D343665642D393435642D626633626234376630303233', 4, 0, 1798122483156, 33334122483156);
INSERT INTO shale_logs VALUES (2, '["shale.graph","approval","runs","u1"]', X'3538613138656236383631313830636636353262633837643663663339386639', 3, 0, 1798122483175, NULL);
INSERT INTO shale_logs VALUES (3, '["shale.graph","rpc:letter","runs","u1"]', X'65656336313837662D336132312D343366642D613361362D353661393665353932333036', 3, 0, 1798122483211, 33334122483211);
INSERT INTO shale_records VALUES (1, 1, '{"v":1,"json":{"uid":"af32e3fd-4754-4574-a9b1-d5aad3f5d348","version":1,"startKey":"bbdd45ed536f2dab2dd6d051b22835c5","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"input":"news"},"nextId":1,"branches":[{"id":0,"node":"draft","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO shale_records VALUES (1, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.724,"next":[{"node":"mail"}],"patch":[{"op":"set","path":["draft"],"value":"old draft of news"}],"output":"draft"}}');
INSERT INTO shale_records VALUES (1, 3, '{"v":1,"json":{"type":"step","branch":1,"ms":0.28,"next":[],"patch":[{"op":"set","path":["mail"],"value":"old mail of old draft of news"}],"output":"mail"}}');
INSERT INTO shale_records VALUES (1, 4, '{"v":1,"json":{"type":"halt","status":"done"}}');
INSERT INTO shale_records VALUES (2, 1, '{"v":1,"json":{"uid":"085e75af-fcf1-4840-a078-c7ac1f59fa3b","version":1,"startKey":"58a18eb6861180cf652bc87d6cf398f9","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"text":"news"},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO shale_records VALUES (2, 2, '{"v":1,"json":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Send it?"}]}}');
INSERT INTO shale_records VALUES (2, 3, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO shale_records VALUES (3, 1, '{"v":1,"json":{"uid":"99412626-241d-4560-83c0-13d135af4f35","version":1,"startKey":"55b48841d5b34066bcd869333cee61db","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"input":"news"},"nextId":1,"branches":[{"id":0,"node":"draft","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO shale_records VALUES (3, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.259,"next":[{"node":"mail"}],"patch":[{"op":"set","path":["draft"],"value":"old draft of news"}],"output":"draft"}}');
INSERT INTO shale_records VALUES (3, 3, '{"v":1,"json":{"type":"halt","status":"failed","error":{"node":"mail","code":"failed","message":"The mail is down."}}}');
COMMIT;
