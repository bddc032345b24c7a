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
INSERT INTO shale_entries VALUES ('["kept"]', X'6B6579206F66206D61696C', 1, 1798122482989, NULL, NULL, NULL, '{"v":1,"json":"fe1288cb-a8a3-4d4d-aad3-fe6e3dcd173c:7:bWFpbA"}');
INSERT INTO shale_entries VALUES ('["shale.graph","savings","snapshots","encrypted"]', X'303030303030303030303030303030322D30303030303030303030303030303033', 3, 1798122483030, NULL, NULL, NULL, '{"v":1,"json":{"$sealed":1,"key":"NoOk07Ol","data":"qWc1NVxmlV1BIDaMyENa+QcEy5k02L1dHGGiZhWpcbaHBJ3OPnToxNyq04MukSu863H0AgODWZaeX4+h3fTuXEweP8qmDTDulUk8baUYIqhMaOhDy7vUVy75ZWIpHV86Fya5zuNn2Javx9lsFaZXWM5spY15jOl65iibeynaMgNca7NwCQ7fCqBeWoiJyKj+8tXShwuE8Mhc7cHMhDH45h0pEMXIXfk3KC0+kL9zj1FvkgjppDJtDeoshqdLpZ6xJTmYY6YA4aI5DI204/aimTLRANu68KPNxyLnoyNe/kTG2r4XAukCdmK57ojO++Y0hCvC1Mfc0Bb2pN+oAEVGsWKIrZqW+rX8ALipOZ1aE4ZquqxfQbfe9o1iy/I6q5SpAWh7YkoGT/rew998OsQ2xfY+UPCnQTR8Eu3meobuuJYM91bTuq6z/s5uDq/k+picg/jnOc9h6LE63zXdgHId18pINbJjfq3hhZQL4qajpnNgVti+XIzPT9l549mxwmjW0rUKvnNmPjpE5FnrQstsRfpyMOj0eIXp458IGPRr+V76jwDNRK5nY/Ye3az7yhCM3T3Zg3nz7ZN3+Ig9X0wsxHIO9DFh2GDMGB4NbB5icC6oyNonSp3InBwKqfY6uh6CIEUSLZWnrLFh8mSL6tlj7T6MLD1OowzgB20vje9o5Yj3LGFCi9w/IgXbp4cdXSQTGQYIUHw4m0IlEdYDlbfEYxv5z6NgSgK7d/FWwmABPFCLCi2mTsKiV70gK8k8gQBbtsbLmV/8jKhafiqLnfisXCUOxHGZSJhyfZ+s2ka2KLLkB0g4sSTRAUFlOxnhz88="}}');
INSERT INTO shale_entries VALUES ('["shale.graph","savings","snapshots","encrypted"]', X'303030303030303030303030303030332D30303030303030303030303030303034', 4, 1798122483039, NULL, NULL, NULL, '{"v":1,"json":{"$sealed":1,"key":"NoOk07Ol","data":"LTAhBMXq5srWAHQsdiEOK0A7PHWtCGxLI0uRmtyotKuHfuq7kLkQGyJ9tSc9UokNLgozKM27MBd294vIp0aEH35KyckkzSLgAAb8tl/On6bvP0Zaio4YUtl2jtPMt1SXenVbzdHzvtrzsgy0dJJEcVIHOGGtvTumjynQhENu2EfYgiv3rBOlTwYaus53/VJrUNeRtDIvXSayn9qKNVe5TzrcFAVOa8SXBte5aroz8dDQAVUypg4OfIGsjmhG8votAvrb3/12in70IEbNt8p/Zb/FNu1IEqO7FlhsJV42MXUa6Y8HnlKFaDn5s0w9aXQXDtIEkGLc8HNIFp+M/r701+z+iUHCdi6mBqJebZU9lIxKZB2MMvuULjdcNQIlDfIJxEjBF8QPGV4pSHuCfCUBJTkip9C6Sn75iN6NaeJsx1WPxQC4avlKs09fTGntnzA8F1foajmRiSQgp7JOEOju9Udx0Qg9SMfNfNzE8PxCpPLMVLNeiBmn5wRbAXdBmlPRjfDqm8rb5R5yV/gclJyii8gPWAv00RWqsmT/ClwFxwzJuCBWflgbM1ejah+jgfiMXGeqb0aHtCykQKPIFR2LaVUZH0Lwl48gouov5ZuwetmS2f9VVj7AJ5FXw7RHvoo79CY5ow/BNWikpfXl5cOXqWbpslXUe8Sm/qOgtu8YbjXBnhFeru8hqWrTRbvkz5ee1ZDlJ+Lkyd8/eOk7WIpHQWfrHMvzM20VQP4LTZmDKABbDOahoJ0/y54ZzlemWd0B/tbCa/09CB4ciUW0CSpSe0o+83Xr5F9E3L5Q7gFNZmaLj8NIS4ZyOmk="}}');
INSERT INTO shale_logs VALUES (1, '["shale.graph","orders","runs","u1"]', X'706175736564', 9, 0, 1798122482871, NULL);
INSERT INTO shale_logs VALUES (2, '["shale.graph","orders","runs","u1"]', X'646F6E65', 20, 0, 1798122482955, NULL);
INSERT INTO shale_logs VALUES (3, '["shale.graph","orders","runs","u1"]', X'6661696C6564', 18, 0, 1798122482973, NULL);
INSERT INTO shale_logs VALUES (4, '["shale.graph","orders","runs","u1"]', X'63726173686564', 17, 0, 1798122482987, NULL);
INSERT INTO shale_logs VALUES (5, '["shale.graph","orders","runs","u1"]', X'64656C65746564', 10, 9, 1798122482992, 33334122482992);
INSERT INTO shale_logs VALUES (6, '["shale.graph","orders","runs","u2"]', X'3234333132646531343131323737356639363334663436643665313239633132', 9, 0, 1798122483007, NULL);
INSERT INTO shale_logs VALUES (7, '["shale.graph","savings","runs"]', X'656E63727970746564', 6, 2, 1798122483044, NULL);
INSERT INTO shale_records VALUES (1, 1, '{"v":1,"json":{"uid":"4163c7d6-64c8-4b65-96a4-dbd160682444","version":1,"startKey":"eab9254a-17d7-4ffa-8aeb-447307dad3c8","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"items":["rope","oar"],"notes":[],"address":""},"nextId":1,"branches":[{"id":0,"node":"open","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO shale_records VALUES (1, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.35,"next":[{"node":"pick","item":{"index":0,"value":"rope"}},{"node":"pick","item":{"index":1,"value":"oar"}},{"node":"ship"}],"patch":[],"metadata":{"clerk":"c1"}}}');
INSERT INTO shale_records VALUES (1, 3, '{"v":1,"json":{"type":"inner","branch":3,"record":{"uid":"0461d8cb-6cd4-415f-bd1f-723a672f8029","version":1,"startKey":"","answerKeys":[],"resumes":0,"keepsWrites":true,"status":"running","base":{"address":""},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]}},"types":{"record":{"nodes":["map"]}}}');
INSERT INTO shale_records VALUES (1, 4, '{"v":1,"json":{"type":"step","branch":1,"ms":2.647,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked rope"]}]}}');
INSERT INTO shale_records VALUES (1, 5, '{"v":1,"json":{"type":"step","branch":2,"ms":2.405,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]}]}}');
INSERT INTO shale_records VALUES (1, 6, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Where to?"}]}}}');
INSERT INTO shale_records VALUES (1, 7, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"paused"}}}');
INSERT INTO shale_records VALUES (1, 8, '{"v":1,"json":{"type":"pause","branch":3,"pauses":[{"id":"3/0.0","node":"ship/ask","payload":"Where to?"}]}}');
INSERT INTO shale_records VALUES (1, 9, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO shale_records VALUES (2, 1, '{"v":1,"json":{"uid":"e8f44fc6-32f1-4ce9-9290-769fb502b109","version":1,"startKey":"1fd15bfa-8c9b-4b3b-9107-8a76a721eda9","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"items":["rope","oar"],"notes":[],"address":""},"nextId":1,"branches":[{"id":0,"node":"open","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO shale_records VALUES (2, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.13,"next":[{"node":"pick","item":{"index":0,"value":"rope"}},{"node":"pick","item":{"index":1,"value":"oar"}},{"node":"ship"}],"patch":[],"metadata":{"clerk":"c1"}}}');
INSERT INTO shale_records VALUES (2, 3, '{"v":1,"json":{"type":"inner","branch":3,"record":{"uid":"d9c7e096-1810-4d2c-a234-369742e324d2","version":1,"startKey":"","answerKeys":[],"resumes":0,"keepsWrites":true,"status":"running","base":{"address":""},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]}},"types":{"record":{"nodes":["map"]}}}');
INSERT INTO shale_records VALUES (2, 4, '{"v":1,"json":{"type":"step","branch":1,"ms":0.953,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked rope"]}]}}');
INSERT INTO shale_records VALUES (2, 5, '{"v":1,"json":{"type":"step","branch":2,"ms":0.833,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]}]}}');
INSERT INTO shale_records VALUES (2, 6, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Where to?"}]}}}');
INSERT INTO shale_records VALUES (2, 7, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"paused"}}}');
INSERT INTO shale_records VALUES (2, 8, '{"v":1,"json":{"type":"pause","branch":3,"pauses":[{"id":"3/0.0","node":"ship/ask","payload":"Where to?"}]}}');
INSERT INTO shale_records VALUES (2, 9, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO shale_records VALUES (3, 1, '{"v":1,"json":{"uid":"51e50a17-5b73-4b95-a939-b633a7193d85","version":1,"startKey":"9716b064-8ed0-4b40-9204-7d56af9893b9","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"items":["rope","oar"],"notes":[],"address":""},"nextId":1,"branches":[{"id":0,"node":"open","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO shale_records VALUES (3, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.133,"next":[{"node":"pick","item":{"index":0,"value":"rope"}},{"node":"pick","item":{"index":1,"value":"oar"}},{"node":"ship"}],"patch":[],"metadata":{"clerk":"c1"}}}');
INSERT INTO shale_records VALUES (3, 3, '{"v":1,"json":{"type":"inner","branch":3,"record":{"uid":"23677920-a63e-462b-bdb5-e8cbbf4d3bd3","version":1,"startKey":"","answerKeys":[],"resumes":0,"keepsWrites":true,"status":"running","base":{"address":""},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]}},"types":{"record":{"nodes":["map"]}}}');
INSERT INTO shale_records VALUES (3, 4, '{"v":1,"json":{"type":"step","branch":1,"ms":0.764,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked rope"]}]}}');
INSERT INTO shale_records VALUES (3, 5, '{"v":1,"json":{"type":"step","branch":2,"ms":0.691,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]}]}}');
INSERT INTO shale_records VALUES (3, 6, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Where to?"}]}}}');
INSERT INTO shale_records VALUES (3, 7, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"paused"}}}');
INSERT INTO shale_records VALUES (3, 8, '{"v":1,"json":{"type":"pause","branch":3,"pauses":[{"id":"3/0.0","node":"ship/ask","payload":"Where to?"}]}}');
INSERT INTO shale_records VALUES (3, 9, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO shale_records VALUES (4, 1, '{"v":1,"json":{"uid":"fe1288cb-a8a3-4d4d-aad3-fe6e3dcd173c","version":1,"startKey":"02ac5592-53e5-4ead-85aa-beeaf3dbc47d","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"items":["rope","oar"],"notes":[],"address":""},"nextId":1,"branches":[{"id":0,"node":"open","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO shale_records VALUES (4, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.216,"next":[{"node":"pick","item":{"index":0,"value":"rope"}},{"node":"pick","item":{"index":1,"value":"oar"}},{"node":"ship"}],"patch":[],"metadata":{"clerk":"c1"}}}');
INSERT INTO shale_records VALUES (4, 3, '{"v":1,"json":{"type":"inner","branch":3,"record":{"uid":"97d3baf5-7151-414b-b53b-3ff869786fb7","version":1,"startKey":"","answerKeys":[],"resumes":0,"keepsWrites":true,"status":"running","base":{"address":""},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]}},"types":{"record":{"nodes":["map"]}}}');
INSERT INTO shale_records VALUES (4, 4, '{"v":1,"json":{"type":"step","branch":1,"ms":0.846,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked rope"]}]}}');
INSERT INTO shale_records VALUES (4, 5, '{"v":1,"json":{"type":"step","branch":2,"ms":0.8,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]}]}}');
INSERT INTO shale_records VALUES (4, 6, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Where to?"}]}}}');
INSERT INTO shale_records VALUES (4, 7, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"paused"}}}');
INSERT INTO shale_records VALUES (4, 8, '{"v":1,"json":{"type":"pause","branch":3,"pauses":[{"id":"3/0.0","node":"ship/ask","payload":"Where to?"}]}}');
INSERT INTO shale_records VALUES (4, 9, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO shale_records VALUES (2, 10, '{"v":1,"json":{"type":"resume","owner":{"host":"sample.invalid","pid":18943}}}');
INSERT INTO shale_records VALUES (2, 11, '{"v":1,"json":{"type":"answer","branch":3,"pause":"3/0.0","value":"Pier 4","key":"fdedb67a-7504-433c-b127-edb5c438c5dc"}}');
INSERT INTO shale_records VALUES (2, 12, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"answer","branch":0,"pause":"0.0","value":"Pier 4"}}}');
INSERT INTO shale_records VALUES (2, 13, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"step","branch":0,"ms":0.266,"next":[],"patch":[{"op":"set","path":["address"],"value":"Pier 4"}]}}}');
INSERT INTO shale_records VALUES (2, 14, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"done"}}}');
INSERT INTO shale_records VALUES (2, 15, '{"v":1,"json":{"type":"step","branch":3,"ms":4.188,"next":[{"node":"pay"}],"patch":[{"op":"set","path":["address"],"value":"Pier 4"}],"output":{"value":[{"address":"Pier 4"}]}}}');
INSERT INTO shale_records VALUES (2, 16, '{"v":1,"json":{"type":"join","branches":[4,5,6],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]},{"op":"set","path":["address"],"value":"Pier 4"}]}}');
INSERT INTO shale_records VALUES (2, 17, '{"v":1,"json":{"type":"once","branch":7,"name":"charge","value":"old charge"}}');
INSERT INTO shale_records VALUES (2, 18, '{"v":1,"json":{"type":"once","branch":7,"name":"mail","value":"old mail"}}');
INSERT INTO shale_records VALUES (2, 19, '{"v":1,"json":{"type":"step","branch":7,"ms":5.294,"next":[],"patch":[{"op":"append","path":["notes"],"value":["old charge","old mail"]},{"op":"set","path":["paid"],"value":"1970-01-01T00:00:00.005Z"}]},"types":{"patch":{"1":{"value":"date"}}}}');
INSERT INTO shale_records VALUES (2, 20, '{"v":1,"json":{"type":"halt","status":"done"}}');
INSERT INTO shale_records VALUES (3, 10, '{"v":1,"json":{"type":"resume","owner":{"host":"sample.invalid","pid":18943}}}');
INSERT INTO shale_records VALUES (3, 11, '{"v":1,"json":{"type":"answer","branch":3,"pause":"3/0.0","value":"Pier 4","key":"b6fdbed1-2d86-403f-ab77-b52683cc3c82"}}');
INSERT INTO shale_records VALUES (3, 12, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"answer","branch":0,"pause":"0.0","value":"Pier 4"}}}');
INSERT INTO shale_records VALUES (3, 13, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"step","branch":0,"ms":0.441,"next":[],"patch":[{"op":"set","path":["address"],"value":"Pier 4"}]}}}');
INSERT INTO shale_records VALUES (3, 14, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"done"}}}');
INSERT INTO shale_records VALUES (3, 15, '{"v":1,"json":{"type":"step","branch":3,"ms":5.178,"next":[{"node":"pay"}],"patch":[{"op":"set","path":["address"],"value":"Pier 4"}],"output":{"value":[{"address":"Pier 4"}]}}}');
INSERT INTO shale_records VALUES (3, 16, '{"v":1,"json":{"type":"join","branches":[4,5,6],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]},{"op":"set","path":["address"],"value":"Pier 4"}]}}');
INSERT INTO shale_records VALUES (3, 17, '{"v":1,"json":{"type":"once","branch":7,"name":"charge","value":"old charge"}}');
INSERT INTO shale_records VALUES (3, 18, '{"v":1,"json":{"type":"halt","status":"failed","error":{"node":"pay","code":"failed","message":"The mail is down."}}}');
INSERT INTO shale_records VALUES (4, 10, '{"v":1,"json":{"type":"resume","owner":{"host":"sample.invalid","pid":18943}}}');
INSERT INTO shale_records VALUES (4, 11, '{"v":1,"json":{"type":"answer","branch":3,"pause":"3/0.0","value":"Pier 4","key":"4d3f3d73-8aeb-48c8-a3b7-007e278a9798"}}');
INSERT INTO shale_records VALUES (4, 12, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"answer","branch":0,"pause":"0.0","value":"Pier 4"}}}');
INSERT INTO shale_records VALUES (4, 13, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"step","branch":0,"ms":0.196,"next":[],"patch":[{"op":"set","path":["address"],"value":"Pier 4"}]}}}');
INSERT INTO shale_records VALUES (4, 14, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"done"}}}');
INSERT INTO shale_records VALUES (4, 15, '{"v":1,"json":{"type":"step","branch":3,"ms":7.328,"next":[{"node":"pay"}],"patch":[{"op":"set","path":["address"],"value":"Pier 4"}],"output":{"value":[{"address":"Pier 4"}]}}}');
INSERT INTO shale_records VALUES (4, 16, '{"v":1,"json":{"type":"join","branches":[4,5,6],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]},{"op":"set","path":["address"],"value":"Pier 4"}]}}');
INSERT INTO shale_records VALUES (4, 17, '{"v":1,"json":{"type":"once","branch":7,"name":"charge","value":"old charge"}}');
INSERT INTO shale_records VALUES (5, 10, '{"v":1,"json":{"type":"deleted"}}');
INSERT INTO shale_records VALUES (6, 1, '{"v":1,"json":{"uid":"5b98fa2b-ef1f-4fcb-98ea-18887aabf8ac","version":1,"startKey":"24312de14112775f9634f46d6e129c12","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"items":["rope","oar"],"notes":[],"address":""},"nextId":1,"branches":[{"id":0,"node":"open","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO shale_records VALUES (6, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.142,"next":[{"node":"pick","item":{"index":0,"value":"rope"}},{"node":"pick","item":{"index":1,"value":"oar"}},{"node":"ship"}],"patch":[],"metadata":{"clerk":"c1"}}}');
INSERT INTO shale_records VALUES (6, 3, '{"v":1,"json":{"type":"inner","branch":3,"record":{"uid":"5e743057-ce65-463c-ae9a-ccf638821a33","version":1,"startKey":"","answerKeys":[],"resumes":0,"keepsWrites":true,"status":"running","base":{"address":""},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]}},"types":{"record":{"nodes":["map"]}}}');
INSERT INTO shale_records VALUES (6, 4, '{"v":1,"json":{"type":"step","branch":1,"ms":0.834,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked rope"]}]}}');
INSERT INTO shale_records VALUES (6, 5, '{"v":1,"json":{"type":"step","branch":2,"ms":0.746,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]}]}}');
INSERT INTO shale_records VALUES (6, 6, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Where to?"}]}}}');
INSERT INTO shale_records VALUES (6, 7, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"paused"}}}');
INSERT INTO shale_records VALUES (6, 8, '{"v":1,"json":{"type":"pause","branch":3,"pauses":[{"id":"3/0.0","node":"ship/ask","payload":"Where to?"}]}}');
INSERT INTO shale_records VALUES (6, 9, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO shale_records VALUES (7, 3, '{"v":1,"json":{"$sealed":1,"key":"NoOk07Ol","data":"fx43x2QWTFqyoUVLmcnwwscTTNtWnXWYFKS2b87TZcQd82k48RkuMYr1lNSoik7JxdeYYjJG4oc3213ETBC5KP5lXFCgJsxjlRKKa7zMhyMObwR01DMoZJhCPjbg1VrM46egTXJVM0VVWvmEu/pnB2bndU/MjFwk7DYq6Vb+Hi4H1PFLBHvDk6JT+n090rtxkAVpSJZJzi6IohsECLEybNR19CuerGElcVmaO/465Iblgl7t8q1QqMDb+7t2gKI="}}');
INSERT INTO shale_records VALUES (7, 4, '{"v":1,"json":{"$sealed":1,"key":"NoOk07Ol","data":"/ar77k9ElOhYzZwXvXc++MK+jTYlzFoPCnUamUQnZBuCVKV6z/nv8/2xw8Av6fGWxgilK8jkOFxYFJUf0vlLR0UTB2jG3bOImKg7MnGegeMTEZ+YUvPqD+jNmy4QSybT73LH5MRQEDD/uZgeodc2Xw/dyxRYnS3dfy/q3FtuaCgxkWEv9IlNO9h6ZpnCNCV4k4X+CXZsR7haBLnMWXYgejvfid/atQ857q4tJ+P0+/Z75xzeOPLWLd3ToubOUqk="}}');
INSERT INTO shale_records VALUES (7, 5, '{"v":1,"json":{"$sealed":1,"key":"NoOk07Ol","data":"ToANGgHJdyVNQfSi4JnJl3zW7Ya+rVRcV9ujpjX6EYOReRPXIWCm0BVITTWkAtXTQeVQwEBzWReWtKGZfRVUtNwd+aM4Q6RjJ6/2y99UzfXeTymEHud7+GUmN5OAFsBW1Bg6XEpdv1UD++uKQ4PsgEWAU+Id2Q+e83/bSHSFsxSSqcSNtC8D"}}');
INSERT INTO shale_records VALUES (7, 6, '{"v":1,"json":{"$sealed":1,"key":"NoOk07Ol","data":"q632grsC2CwUYkHQs4x/Z2veuq+PCS0hnA2X8p4XhL6txngBGirTy3X6S9dBtZrkYLN9Do1kuoWU7ttOpTb8Sm0FoL3+JbqfclwqIg=="}}');
COMMIT;
