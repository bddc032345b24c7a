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
INSERT INTO public.shale_entries VALUES ('["shale.a2a","approval","bodies","u1"]', '\x34656634663961342d396166382d346632362d613163392d343331313364646635303062', 7, 1798122484953, 33334122484953, NULL, NULL, '{"v":1,"json":{"history":[{"messageId":"02d0cb93-9372-40b8-84a8-239783aa034b","role":"ROLE_USER","parts":[{"text":"news"}],"taskId":"4ef4f9a4-9af8-4f26-a1c9-43113ddf500b","contextId":"78dd6a91-e34a-498a-be79-9bc4db542a10"},{"messageId":"d9d57828-7ce3-412c-89f0-387e8aaa3204","role":"ROLE_AGENT","taskId":"4ef4f9a4-9af8-4f26-a1c9-43113ddf500b","contextId":"78dd6a91-e34a-498a-be79-9bc4db542a10","parts":[{"text":"Send it?"}]},{"messageId":"c158f565-ddfe-4d92-9865-ae492da1b0c9","taskId":"4ef4f9a4-9af8-4f26-a1c9-43113ddf500b","role":"ROLE_USER","parts":[{"text":"yes"}],"contextId":"78dd6a91-e34a-498a-be79-9bc4db542a10"}],"parts":[{"text":"news: yes"}],"metadata":{"runId":"7f74f82c715801da37cc0a6bd79d3e3c","status":"done","path":["ask"],"pauses":[]},"v":1}}');
INSERT INTO public.shale_entries VALUES ('["shale.a2a","approval","heads","u1"]', '\x34656634663961342d396166382d346632362d613163392d343331313364646635303062', 8, 1798122484957, 33334122484957, NULL, NULL, '{"v":1,"json":{"id":"4ef4f9a4-9af8-4f26-a1c9-43113ddf500b","contextId":"78dd6a91-e34a-498a-be79-9bc4db542a10","state":"TASK_STATE_COMPLETED","timestamp":"2026-12-24T14:28:04.950Z","v":1,"answered":"urxRzbEDHNR2nOSroVaa22MPK8nqu_fdMuUsWSgrw2U"}}');
INSERT INTO public.shale_entries VALUES ('["shale.a2a","approval","bodies","u1"]', '\x36613739386439632d303661312d343831382d616164332d313837393462313763613333', 11, 1798122484993, 33334122484993, NULL, NULL, '{"v":1,"json":{"history":[{"messageId":"505dcc32-232a-4075-939f-fd089334f3f7","role":"ROLE_USER","parts":[{"text":"tides"}],"taskId":"6a798d9c-06a1-4818-aad3-18794b17ca33","contextId":"031bb15f-cdb3-4953-b259-0ec5fbc60609"},{"messageId":"786759d0-5a54-4b3d-927a-b836c0ccbc1e","role":"ROLE_AGENT","taskId":"6a798d9c-06a1-4818-aad3-18794b17ca33","contextId":"031bb15f-cdb3-4953-b259-0ec5fbc60609","parts":[{"text":"Send it?"}]}],"metadata":{"runId":"f5e81f1b3d1c16e45cc9d3064055ac73","status":"paused","path":[],"pauses":[{"id":"0.0","node":"ask","payload":"Send it?"}]},"v":1}}');
INSERT INTO public.shale_entries VALUES ('["shale.a2a","approval","heads","u1"]', '\x36613739386439632d303661312d343831382d616164332d313837393462313763613333', 12, 1798122484997, 33334122484997, NULL, NULL, '{"v":1,"json":{"id":"6a798d9c-06a1-4818-aad3-18794b17ca33","contextId":"031bb15f-cdb3-4953-b259-0ec5fbc60609","state":"TASK_STATE_INPUT_REQUIRED","timestamp":"2026-12-24T14:28:04.987Z","stop":{"runId":"f5e81f1b3d1c16e45cc9d3064055ac73","pauses":[{"id":"0.0","node":"ask"}]},"v":1}}');
INSERT INTO public.shale_format VALUES (1);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (1, '["shale.graph","approval","runs","u1"]', '\x3766373466383263373135383031646133376363306136626437396433653363', 7, 0, 1798122484948, NULL);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (2, '["shale.graph","approval","runs","u1"]', '\x6635653831663162336431633136653435636339643330363430353561633733', 3, 0, 1798122484981, NULL);
INSERT INTO public.shale_records VALUES (1, 1, '{"v":1,"json":{"uid":"b75e8dbd-c433-4c96-803f-3a3ef975d4cb","version":1,"startKey":"7f74f82c715801da37cc0a6bd79d3e3c","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"text":"news"},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO public.shale_records VALUES (1, 2, '{"v":1,"json":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Send it?"}]}}');
INSERT INTO public.shale_records VALUES (1, 3, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO public.shale_records VALUES (1, 4, '{"v":1,"json":{"type":"resume","owner":{"host":"sample.invalid","pid":18943}}}');
INSERT INTO public.shale_records VALUES (1, 5, '{"v":1,"json":{"type":"answer","branch":0,"pause":"0.0","value":"yes","key":"690df008f7b96513e09205e3995b119a"}}');
INSERT INTO public.shale_records VALUES (1, 6, '{"v":1,"json":{"type":"step","branch":0,"ms":0.327,"next":[],"patch":[{"op":"set","path":["outcome"],"value":"news: yes"}]}}');
INSERT INTO public.shale_records VALUES (1, 7, '{"v":1,"json":{"type":"halt","status":"done"}}');
INSERT INTO public.shale_records VALUES (2, 1, '{"v":1,"json":{"uid":"dc24bb2f-015c-4147-bb13-4946b9e3e387","version":1,"startKey":"f5e81f1b3d1c16e45cc9d3064055ac73","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"text":"tides"},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO public.shale_records VALUES (2, 2, '{"v":1,"json":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Send it?"}]}}');
INSERT INTO public.shale_records VALUES (2, 3, '{"v":1,"json":{"type":"halt","status":"paused"}}');
SELECT pg_catalog.setval('public.shale_logs_id_seq', 2, true);
SELECT pg_catalog.setval('public.shale_versions', 12, true);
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
