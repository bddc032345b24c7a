CREATE TABLE public.shale_entries (
    namespace text NOT NULL COLLATE pg_catalog."C",
    key bytea NOT NULL,
    version bigint NOT NULL,
    updated_at bigint NOT NULL,
    expires_at bigint,
    model text,
    embedding real[],
    value text NOT NULL
);
CREATE TABLE public.shale_format (
    version integer NOT NULL
);
CREATE TABLE public.shale_logs (
    id bigint NOT NULL,
    namespace text NOT NULL COLLATE pg_catalog."C",
    key bytea NOT NULL,
    last bigint NOT NULL,
    trimmed bigint NOT NULL,
    updated_at bigint NOT NULL,
    expires_at bigint
);
ALTER TABLE public.shale_logs ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.shale_logs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.shale_records (
    log bigint NOT NULL,
    "position" bigint NOT NULL,
    value text NOT NULL
);
CREATE SEQUENCE public.shale_versions
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
INSERT INTO public.shale_entries VALUES ('["kept"]', '\x6b6579206f66206d61696c', 1, 1798122493050, NULL, NULL, NULL, '{"v":1,"json":"357d7254-ad06-49bd-bf75-87285c98f2d0:7:bWFpbA"}');
INSERT INTO public.shale_entries VALUES ('["shale.graph","savings","snapshots","encrypted"]', '\x303030303030303030303030303030322d30303030303030303030303030303033', 3, 1798122493085, NULL, NULL, NULL, '{"v":1,"json":{"$sealed":1,"key":"NoOk07Ol","data":"bIBtDoo/BqBx81mhu4QvQ0LthiOC98UHLpckfP56v0ljO6kUd1ojNoQoxWOIgqVTzrG2ZBtdForAbpSnbiJpLw42O5gYRYJ5vsvYq2K733ljUDFtnECE1ZJBxYoj9T6jTJrV46jwjz8aaVbfIh+aqSx/52zaQ7QA356OXZaUUZ82tq1TsjO759PIeM2nxjpxTXetx/F/5sR3XcSqZgu30tzhyziIxiYT44p3ddtPMK9xVkTG6W9g3qA6CWMLk9VvKhfp6pm26U2yIpvSLZagMOdC6GtAdCKDE4eDzdXgAwFR3PGMuhK09i/dAEL6hiLajKqDD0rsUZx6S2/d96sqlaqVDt2i+/Alo7MsHjqewpBKy0oFk1lSZpJDS6gb4875ha/Bvfby+R9/QLtR2F1mLlYLxafey7npDW4tExcZ9DmS7aH0WbuKKgcreTNRBRdsnoFwL8Z90zenFIUGSXoxfBi+ztZahqjeZV7Q9tfFhGPP+kYnQexjIHNGIeTNSfldkQ5Vf6sJmyzVnqPHKD4FG4+EHMqfsv5pODT5Qf1k1H17IfB87to4l2K/ayCctJzoy1aTKB2jMgG58KBDlEFBm7pS3Y+xTG2LaBIfdnO7Nj/Ak32xdecKHGmxPebmNYhg9FA6Gu3HkX1rLHGKKOJwVLdc3s0SIu0RQlXXomp3hYmuuac2GvVh2/zNqTOC1OPHmaLYk3701gE0Nr7NrknR8rN6YdFzlAcQ0PqRF/6zZNJUoNeorb2kGSqvYeREBpFBvE3/QKqqyBAOFLrG2cyS/QBqwuojM0RsI61pWjkvSdYOzom2QVkAtf2BdK0JG11n"}}');
INSERT INTO public.shale_entries VALUES ('["shale.graph","savings","snapshots","encrypted"]', '\x303030303030303030303030303030332d30303030303030303030303030303034', 4, 1798122493094, NULL, NULL, NULL, '{"v":1,"json":{"$sealed":1,"key":"NoOk07Ol","data":"0/NlSi4jApSLFJkkfXwYepqDowKJB++kbIEb9oBbwWscczkbELtfMFQFNm5SnaWMAAalYDiy0ZMsFLG94UIdEm+6nkRjRXvwvrnRI7HMaqM818oYzoTxZCVGLNX9/Kn3pYnFOBna+73fuRN5Ze4DOE3c7/N8l9VnFUYNquobiPOG0ggNJvoMrMIzNhYTHp20CEPXbPmykqjonat4LvwLslAv2D238a18b15zN1XmMIm6hYuo6VyLZFv9h6Rifm004QS5fGDOS1RaMKADJr4QzGb0TX2Mmn9itTQgBznK8ax6dvo9tJJ5SdyLDUvVud0mY5n/uy3GiVktn3ewVgJTOrS+HiupWAvRdDKpp5zD9iV9xSmegvmEMZLmSKlXCg7PyvRRBWbME0awdHlEY+HOul9o35S3/Re3Qk7IaXVQSz0qDsbLyrSc4Kge3usdaHfZVJ9wTwvAbpJdp+zNwRAlqzZeyrHK0e1tOEgRpXgbBbYrghVoMRBHFyUvLmJlaxRLF4zTe1bjbRhoZaUkuQpzbXsxFxYHSDsZu1azO/Ze8crkyUcwaJ7ffqiZouk9/3pWXrWbR6bbISZPkjVoSE1+TgZNz/sk3KPAg1uHHCmcNbAFmtnuevSHkHN/+BeotPLrEZzIAVgEuiSv4BXPVfM2nf5k4bhO82Or2lKRwChZRNqQBwXVIclFSRumFg8Wwk7J0gLxit5QhrRW9wWfRLWVLDb+Huf2L6Sjg/pEAqxsVCA6myDTLgRQ8i/j5IrOqI2t7Tdo52lQGyH4Zdvh9fn77i3Wu2MftLf1O1io6rx6ikyHKoX3QiGEbEsB3siTecswrEHMOGfEOw=="}}');
INSERT INTO public.shale_format VALUES (1);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (1, '["shale.graph","orders","runs","u1"]', '\x706175736564', 9, 0, 1798122492928, NULL);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (2, '["shale.graph","orders","runs","u1"]', '\x646f6e65', 20, 0, 1798122493019, NULL);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (3, '["shale.graph","orders","runs","u1"]', '\x6661696c6564', 18, 0, 1798122493032, NULL);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (4, '["shale.graph","orders","runs","u1"]', '\x63726173686564', 17, 0, 1798122493048, NULL);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (5, '["shale.graph","orders","runs","u1"]', '\x64656c65746564', 10, 9, 1798122493053, 33334122493053);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (6, '["shale.graph","orders","runs","u2"]', '\x3234333132646531343131323737356639363334663436643665313239633132', 9, 0, 1798122493072, NULL);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (7, '["shale.graph","savings","runs"]', '\x656e63727970746564', 6, 2, 1798122493108, NULL);
INSERT INTO public.shale_records VALUES (1, 1, '{"v":1,"json":{"uid":"a9508051-d41c-4812-b8a6-e750a6466ef4","version":1,"startKey":"78351c4d-a6c8-4e34-ae80-4ed7c5b2ea7a","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"items":["rope","oar"],"notes":[],"address":""},"nextId":1,"branches":[{"id":0,"node":"open","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO public.shale_records VALUES (1, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.131,"next":[{"node":"pick","item":{"index":0,"value":"rope"}},{"node":"pick","item":{"index":1,"value":"oar"}},{"node":"ship"}],"patch":[],"metadata":{"clerk":"c1"}}}');
INSERT INTO public.shale_records VALUES (1, 3, '{"v":1,"json":{"type":"inner","branch":3,"record":{"uid":"46264661-254c-483c-bc6b-fba004d7bc97","version":1,"startKey":"","answerKeys":[],"resumes":0,"keepsWrites":true,"status":"running","base":{"address":""},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]}},"types":{"record":{"nodes":["map"]}}}');
INSERT INTO public.shale_records VALUES (1, 4, '{"v":1,"json":{"type":"step","branch":1,"ms":1.168,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked rope"]}]}}');
INSERT INTO public.shale_records VALUES (1, 5, '{"v":1,"json":{"type":"step","branch":2,"ms":1.06,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]}]}}');
INSERT INTO public.shale_records VALUES (1, 6, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Where to?"}]}}}');
INSERT INTO public.shale_records VALUES (1, 7, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"paused"}}}');
INSERT INTO public.shale_records VALUES (1, 8, '{"v":1,"json":{"type":"pause","branch":3,"pauses":[{"id":"3/0.0","node":"ship/ask","payload":"Where to?"}]}}');
INSERT INTO public.shale_records VALUES (1, 9, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO public.shale_records VALUES (2, 1, '{"v":1,"json":{"uid":"167f3f5d-2d23-4b49-84fa-38af8e022f35","version":1,"startKey":"575d6cd8-23ab-4db2-8217-d162bd95425f","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"items":["rope","oar"],"notes":[],"address":""},"nextId":1,"branches":[{"id":0,"node":"open","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO public.shale_records VALUES (2, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.128,"next":[{"node":"pick","item":{"index":0,"value":"rope"}},{"node":"pick","item":{"index":1,"value":"oar"}},{"node":"ship"}],"patch":[],"metadata":{"clerk":"c1"}}}');
INSERT INTO public.shale_records VALUES (2, 3, '{"v":1,"json":{"type":"inner","branch":3,"record":{"uid":"335ba1c6-a94d-41d0-8d01-eb77629d7738","version":1,"startKey":"","answerKeys":[],"resumes":0,"keepsWrites":true,"status":"running","base":{"address":""},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]}},"types":{"record":{"nodes":["map"]}}}');
INSERT INTO public.shale_records VALUES (2, 4, '{"v":1,"json":{"type":"step","branch":1,"ms":0.799,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked rope"]}]}}');
INSERT INTO public.shale_records VALUES (2, 5, '{"v":1,"json":{"type":"step","branch":2,"ms":0.736,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]}]}}');
INSERT INTO public.shale_records VALUES (2, 6, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Where to?"}]}}}');
INSERT INTO public.shale_records VALUES (2, 7, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"paused"}}}');
INSERT INTO public.shale_records VALUES (2, 8, '{"v":1,"json":{"type":"pause","branch":3,"pauses":[{"id":"3/0.0","node":"ship/ask","payload":"Where to?"}]}}');
INSERT INTO public.shale_records VALUES (2, 9, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO public.shale_records VALUES (3, 1, '{"v":1,"json":{"uid":"5a5e3fa0-eba5-46f5-80d9-793a4750da9d","version":1,"startKey":"d30918bf-a704-47b7-8659-7f47f4726fc9","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"items":["rope","oar"],"notes":[],"address":""},"nextId":1,"branches":[{"id":0,"node":"open","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO public.shale_records VALUES (3, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.14,"next":[{"node":"pick","item":{"index":0,"value":"rope"}},{"node":"pick","item":{"index":1,"value":"oar"}},{"node":"ship"}],"patch":[],"metadata":{"clerk":"c1"}}}');
INSERT INTO public.shale_records VALUES (3, 3, '{"v":1,"json":{"type":"inner","branch":3,"record":{"uid":"ee204091-aa05-41a4-bebe-fdb2bf6b6ca0","version":1,"startKey":"","answerKeys":[],"resumes":0,"keepsWrites":true,"status":"running","base":{"address":""},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]}},"types":{"record":{"nodes":["map"]}}}');
INSERT INTO public.shale_records VALUES (3, 4, '{"v":1,"json":{"type":"step","branch":1,"ms":0.844,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked rope"]}]}}');
INSERT INTO public.shale_records VALUES (3, 5, '{"v":1,"json":{"type":"step","branch":2,"ms":0.774,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]}]}}');
INSERT INTO public.shale_records VALUES (3, 6, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Where to?"}]}}}');
INSERT INTO public.shale_records VALUES (3, 7, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"paused"}}}');
INSERT INTO public.shale_records VALUES (3, 8, '{"v":1,"json":{"type":"pause","branch":3,"pauses":[{"id":"3/0.0","node":"ship/ask","payload":"Where to?"}]}}');
INSERT INTO public.shale_records VALUES (3, 9, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO public.shale_records VALUES (4, 1, '{"v":1,"json":{"uid":"357d7254-ad06-49bd-bf75-87285c98f2d0","version":1,"startKey":"c5ac1eb5-cb64-4085-9739-38ea7712b894","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"items":["rope","oar"],"notes":[],"address":""},"nextId":1,"branches":[{"id":0,"node":"open","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO public.shale_records VALUES (4, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.174,"next":[{"node":"pick","item":{"index":0,"value":"rope"}},{"node":"pick","item":{"index":1,"value":"oar"}},{"node":"ship"}],"patch":[],"metadata":{"clerk":"c1"}}}');
INSERT INTO public.shale_records VALUES (4, 3, '{"v":1,"json":{"type":"inner","branch":3,"record":{"uid":"7d110edb-cc1b-4d1e-a6ac-80989430e333","version":1,"startKey":"","answerKeys":[],"resumes":0,"keepsWrites":true,"status":"running","base":{"address":""},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]}},"types":{"record":{"nodes":["map"]}}}');
INSERT INTO public.shale_records VALUES (4, 4, '{"v":1,"json":{"type":"step","branch":1,"ms":0.766,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked rope"]}]}}');
INSERT INTO public.shale_records VALUES (4, 5, '{"v":1,"json":{"type":"step","branch":2,"ms":0.69,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]}]}}');
INSERT INTO public.shale_records VALUES (4, 6, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Where to?"}]}}}');
INSERT INTO public.shale_records VALUES (4, 7, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"paused"}}}');
INSERT INTO public.shale_records VALUES (4, 8, '{"v":1,"json":{"type":"pause","branch":3,"pauses":[{"id":"3/0.0","node":"ship/ask","payload":"Where to?"}]}}');
INSERT INTO public.shale_records VALUES (4, 9, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO public.shale_records VALUES (2, 10, '{"v":1,"json":{"type":"resume","owner":{"host":"sample.invalid","pid":18943}}}');
INSERT INTO public.shale_records VALUES (2, 11, '{"v":1,"json":{"type":"answer","branch":3,"pause":"3/0.0","value":"Pier 4","key":"d08e7db7-3aad-4f09-a425-e811335a9b47"}}');
INSERT INTO public.shale_records VALUES (2, 12, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"answer","branch":0,"pause":"0.0","value":"Pier 4"}}}');
INSERT INTO public.shale_records VALUES (2, 13, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"step","branch":0,"ms":0.135,"next":[],"patch":[{"op":"set","path":["address"],"value":"Pier 4"}]}}}');
INSERT INTO public.shale_records VALUES (2, 14, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"done"}}}');
INSERT INTO public.shale_records VALUES (2, 15, '{"v":1,"json":{"type":"step","branch":3,"ms":3.693,"next":[{"node":"pay"}],"patch":[{"op":"set","path":["address"],"value":"Pier 4"}],"output":{"value":[{"address":"Pier 4"}]}}}');
INSERT INTO public.shale_records VALUES (2, 16, '{"v":1,"json":{"type":"join","branches":[4,5,6],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]},{"op":"set","path":["address"],"value":"Pier 4"}]}}');
INSERT INTO public.shale_records VALUES (2, 17, '{"v":1,"json":{"type":"once","branch":7,"name":"charge","value":"old charge"}}');
INSERT INTO public.shale_records VALUES (2, 18, '{"v":1,"json":{"type":"once","branch":7,"name":"mail","value":"old mail"}}');
INSERT INTO public.shale_records VALUES (2, 19, '{"v":1,"json":{"type":"step","branch":7,"ms":3.344,"next":[],"patch":[{"op":"append","path":["notes"],"value":["old charge","old mail"]},{"op":"set","path":["paid"],"value":"1970-01-01T00:00:00.005Z"}]},"types":{"patch":{"1":{"value":"date"}}}}');
INSERT INTO public.shale_records VALUES (2, 20, '{"v":1,"json":{"type":"halt","status":"done"}}');
INSERT INTO public.shale_records VALUES (3, 10, '{"v":1,"json":{"type":"resume","owner":{"host":"sample.invalid","pid":18943}}}');
INSERT INTO public.shale_records VALUES (3, 11, '{"v":1,"json":{"type":"answer","branch":3,"pause":"3/0.0","value":"Pier 4","key":"8410139b-3de1-4e6b-994d-ce5091a78612"}}');
INSERT INTO public.shale_records VALUES (3, 12, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"answer","branch":0,"pause":"0.0","value":"Pier 4"}}}');
INSERT INTO public.shale_records VALUES (3, 13, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"step","branch":0,"ms":0.132,"next":[],"patch":[{"op":"set","path":["address"],"value":"Pier 4"}]}}}');
INSERT INTO public.shale_records VALUES (3, 14, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"done"}}}');
INSERT INTO public.shale_records VALUES (3, 15, '{"v":1,"json":{"type":"step","branch":3,"ms":3.662,"next":[{"node":"pay"}],"patch":[{"op":"set","path":["address"],"value":"Pier 4"}],"output":{"value":[{"address":"Pier 4"}]}}}');
INSERT INTO public.shale_records VALUES (3, 16, '{"v":1,"json":{"type":"join","branches":[4,5,6],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]},{"op":"set","path":["address"],"value":"Pier 4"}]}}');
INSERT INTO public.shale_records VALUES (3, 17, '{"v":1,"json":{"type":"once","branch":7,"name":"charge","value":"old charge"}}');
INSERT INTO public.shale_records VALUES (3, 18, '{"v":1,"json":{"type":"halt","status":"failed","error":{"node":"pay","code":"failed","message":"The mail is down."}}}');
INSERT INTO public.shale_records VALUES (4, 10, '{"v":1,"json":{"type":"resume","owner":{"host":"sample.invalid","pid":18943}}}');
INSERT INTO public.shale_records VALUES (4, 11, '{"v":1,"json":{"type":"answer","branch":3,"pause":"3/0.0","value":"Pier 4","key":"e92354ee-11be-45d7-ad96-b4a9184df0ba"}}');
INSERT INTO public.shale_records VALUES (4, 12, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"answer","branch":0,"pause":"0.0","value":"Pier 4"}}}');
INSERT INTO public.shale_records VALUES (4, 13, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"step","branch":0,"ms":0.145,"next":[],"patch":[{"op":"set","path":["address"],"value":"Pier 4"}]}}}');
INSERT INTO public.shale_records VALUES (4, 14, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"done"}}}');
INSERT INTO public.shale_records VALUES (4, 15, '{"v":1,"json":{"type":"step","branch":3,"ms":5.511,"next":[{"node":"pay"}],"patch":[{"op":"set","path":["address"],"value":"Pier 4"}],"output":{"value":[{"address":"Pier 4"}]}}}');
INSERT INTO public.shale_records VALUES (4, 16, '{"v":1,"json":{"type":"join","branches":[4,5,6],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]},{"op":"set","path":["address"],"value":"Pier 4"}]}}');
INSERT INTO public.shale_records VALUES (4, 17, '{"v":1,"json":{"type":"once","branch":7,"name":"charge","value":"old charge"}}');
INSERT INTO public.shale_records VALUES (5, 10, '{"v":1,"json":{"type":"deleted"}}');
INSERT INTO public.shale_records VALUES (6, 1, '{"v":1,"json":{"uid":"1e9f0678-2741-481f-9cc3-127e3f4d4685","version":1,"startKey":"24312de14112775f9634f46d6e129c12","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"items":["rope","oar"],"notes":[],"address":""},"nextId":1,"branches":[{"id":0,"node":"open","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO public.shale_records VALUES (6, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.078,"next":[{"node":"pick","item":{"index":0,"value":"rope"}},{"node":"pick","item":{"index":1,"value":"oar"}},{"node":"ship"}],"patch":[],"metadata":{"clerk":"c1"}}}');
INSERT INTO public.shale_records VALUES (6, 3, '{"v":1,"json":{"type":"inner","branch":3,"record":{"uid":"c4bd75c8-e630-442d-82cc-a5bee8db7c43","version":1,"startKey":"","answerKeys":[],"resumes":0,"keepsWrites":true,"status":"running","base":{"address":""},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]}},"types":{"record":{"nodes":["map"]}}}');
INSERT INTO public.shale_records VALUES (6, 4, '{"v":1,"json":{"type":"step","branch":1,"ms":0.49,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked rope"]}]}}');
INSERT INTO public.shale_records VALUES (6, 5, '{"v":1,"json":{"type":"step","branch":2,"ms":0.446,"next":[{"node":"pay"}],"patch":[{"op":"append","path":["notes"],"value":["picked oar"]}]}}');
INSERT INTO public.shale_records VALUES (6, 6, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Where to?"}]}}}');
INSERT INTO public.shale_records VALUES (6, 7, '{"v":1,"json":{"type":"inner","branch":3,"record":{"type":"halt","status":"paused"}}}');
INSERT INTO public.shale_records VALUES (6, 8, '{"v":1,"json":{"type":"pause","branch":3,"pauses":[{"id":"3/0.0","node":"ship/ask","payload":"Where to?"}]}}');
INSERT INTO public.shale_records VALUES (6, 9, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO public.shale_records VALUES (7, 3, '{"v":1,"json":{"$sealed":1,"key":"NoOk07Ol","data":"/sEchuXi3EACS1EOuAZSftoB5mBCFeUWVAUx0uvsyUSmU8aXpa8+aLlsYgVHDxNyFxMMvmLkm5rrK1IuAZHtB/38BBuylc2MJ9XZiee9Jof/jAveRrCbs3ph3REab/N8UXOKCtrTuvEro1CQoN5L9HMMS+DQ96O+u8KZuVg6tVf9SWeJmQgtVu2x3RBy/3VkH25FRinWR61uELGpm1hOU0EZhL1EdHM9DaFZAS3Z3fIp9wfeKW7Eh811fs43VCk="}}');
INSERT INTO public.shale_records VALUES (7, 4, '{"v":1,"json":{"$sealed":1,"key":"NoOk07Ol","data":"OKyuO8NTNncy+qe3Gq6k+GaSOkx0MpuaR6ZAkQObVXLvZnBSUSnAkay+HdheLfNTW0Tjici9Jxg5Baa4Gr4dbkHaKXyL9uO/zY9B5K9I0EwS/MEXX2pXV1l1/9p0EdJeSbx6Js+FpcU27j0JlPil9lNvLjQKw9+ggaertKtLg6TIpX3MLFgvB/60FqlnNxhF6+wLw8pU7r9JFxtUyK38yCKa65mdrkDFGSKOvhelgaGMzVhTB2H61XTh0BWwZIM="}}');
INSERT INTO public.shale_records VALUES (7, 5, '{"v":1,"json":{"$sealed":1,"key":"NoOk07Ol","data":"JJUrFE/xqfA5jznL4jP3AMrHM1AGyDs58Y570d516/pNDNbAZaLA8M/sJBjtL+C/ZWsO7nSC22c0qsf48A9v6tuagKK461tzNmqeSLG+IeI6xeW+R9zmkfnc+fL5M8H7nEDGj0eGsyake3R4OLRymvZx4lvE50Fh31ZqW4gOemCa0sK+MHF3"}}');
INSERT INTO public.shale_records VALUES (7, 6, '{"v":1,"json":{"$sealed":1,"key":"NoOk07Ol","data":"3AnL7KDe6YkSYf2dJ0qafqkXO9h7Xcnl0EtrcHABt8Pc/PRCxuEdoPTuXHENPQV7j7jtgWjtwbiNj/tbopmjLT4e1Sv7cu5VU5N4BA=="}}');
SELECT pg_catalog.setval('public.shale_logs_id_seq', 7, true);
SELECT pg_catalog.setval('public.shale_versions', 4, true);
ALTER TABLE ONLY public.shale_entries
    ADD CONSTRAINT shale_entries_pkey PRIMARY KEY (namespace, key);
ALTER TABLE ONLY public.shale_logs
    ADD CONSTRAINT shale_logs_namespace_key_key UNIQUE (namespace, key);
ALTER TABLE ONLY public.shale_logs
    ADD CONSTRAINT shale_logs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.shale_records
    ADD CONSTRAINT shale_records_pkey PRIMARY KEY (log, "position");
CREATE INDEX shale_entries_expires_at_idx ON public.shale_entries USING btree (expires_at) WHERE (expires_at IS NOT NULL);
CREATE INDEX shale_logs_expires_at_idx ON public.shale_logs USING btree (expires_at) WHERE (expires_at IS NOT NULL);
ALTER TABLE ONLY public.shale_records
    ADD CONSTRAINT shale_records_log_fkey FOREIGN KEY (log) REFERENCES public.shale_logs(id) ON DELETE CASCADE;
