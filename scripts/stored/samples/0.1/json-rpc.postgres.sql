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
INSERT INTO public.shale_entries VALUES ('["shale.jsonrpc","graphs","u1"]', '\x6c6574746572', 1, 1798122493464, NULL, NULL, NULL, '{"v":1,"json":{"version":1,"name":"letter","entry":"draft","nodes":{"draft":{},"mail":{"input":"draft"}},"edges":[["draft","mail"]]}}');
INSERT INTO public.shale_entries VALUES ('["shale.jsonrpc","workflows","u1"]', '\x646f6e65', 3, 1798122493506, 33334122493506, NULL, NULL, '{"v":1,"json":{"format":1,"view":{"workflow_id":"done","graph":"letter","status":"done","path":["draft","mail"],"pauses":[],"output":{"input":"news","draft":"old draft of news","mail":"old mail of old draft of news"}},"key":"bd108659-f198-4c72-afda-04dab1a2a6df","input":"news","data":{"version":1,"name":"letter","entry":"draft","nodes":{"draft":{},"mail":{"input":"draft"}},"edges":[["draft","mail"]]},"runId":"bd108659-f198-4c72-afda-04dab1a2a6df"}}');
INSERT INTO public.shale_entries VALUES ('["shale.jsonrpc","workflows","u1"]', '\x706175736564', 5, 1798122493518, 33334122493518, NULL, NULL, '{"v":1,"json":{"format":1,"view":{"workflow_id":"paused","graph":"approval","status":"paused","path":[],"pauses":[{"id":"0.0","node":"ask","payload":"Send it?"}],"output":null},"key":"2a6f2fcc-58ab-4947-b873-e7204f0454da","input":"news","runId":"84e14c45d56b8c051e1800afe3276c2f"}}');
INSERT INTO public.shale_entries VALUES ('["shale.jsonrpc","workflows","u1"]', '\x6661696c6564', 7, 1798122493535, 33334122493535, NULL, NULL, '{"v":1,"json":{"format":1,"view":{"workflow_id":"failed","graph":"letter","status":"failed","path":["draft"],"pauses":[],"error":{"code":"failed","message":"Agent \"letter\" failed. The server''s log has the cause."}},"key":"79b6929d-172a-45f9-ac8e-6c0c31f191be","input":"news","data":{"version":1,"name":"letter","entry":"draft","nodes":{"draft":{},"mail":{"input":"draft"}},"edges":[["draft","mail"]]}}}');
INSERT INTO public.shale_format VALUES (1);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (1, '["shale.graph","rpc:letter","runs","u1"]', '\x62643130383635392d663139382d346337322d616664612d303464616231613261366466', 4, 0, 1798122493503, 33334122493503);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (2, '["shale.graph","approval","runs","u1"]', '\x3834653134633435643536623863303531653138303061666533323736633266', 3, 0, 1798122493516, NULL);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (3, '["shale.graph","rpc:letter","runs","u1"]', '\x37396236393239642d313732612d343566392d616338652d366330633331663139316265', 3, 0, 1798122493533, 33334122493533);
INSERT INTO public.shale_records VALUES (1, 1, '{"v":1,"json":{"uid":"f8675f3a-ee10-47db-a06c-c46d091276f0","version":1,"startKey":"0858888ca62f70d0e26f3f2aa89eb8ca","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"input":"news"},"nextId":1,"branches":[{"id":0,"node":"draft","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO public.shale_records VALUES (1, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.205,"next":[{"node":"mail"}],"patch":[{"op":"set","path":["draft"],"value":"old draft of news"}],"output":"draft"}}');
INSERT INTO public.shale_records VALUES (1, 3, '{"v":1,"json":{"type":"step","branch":1,"ms":0.271,"next":[],"patch":[{"op":"set","path":["mail"],"value":"old mail of old draft of news"}],"output":"mail"}}');
INSERT INTO public.shale_records VALUES (1, 4, '{"v":1,"json":{"type":"halt","status":"done"}}');
INSERT INTO public.shale_records VALUES (2, 1, '{"v":1,"json":{"uid":"faa81491-060c-437d-bc0c-1dd338844dd9","version":1,"startKey":"84e14c45d56b8c051e1800afe3276c2f","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"text":"news"},"nextId":1,"branches":[{"id":0,"node":"ask","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO public.shale_records VALUES (2, 2, '{"v":1,"json":{"type":"pause","branch":0,"pauses":[{"id":"0.0","node":"ask","payload":"Send it?"}]}}');
INSERT INTO public.shale_records VALUES (2, 3, '{"v":1,"json":{"type":"halt","status":"paused"}}');
INSERT INTO public.shale_records VALUES (3, 1, '{"v":1,"json":{"uid":"984af215-ca42-472e-8517-41c3d5ecbeda","version":1,"startKey":"9ff34d2f36f97d1a021ee0ac078afd2e","answerKeys":[],"resumes":0,"owner":{"host":"sample.invalid","pid":18943},"keepsWrites":false,"status":"running","base":{"input":"news"},"nextId":1,"branches":[{"id":0,"node":"draft","lane":[],"depth":0,"patch":[],"writes":[]}],"path":[],"nodes":[],"type":"image","format":1,"writes":[]},"types":{"nodes":["map"]}}');
INSERT INTO public.shale_records VALUES (3, 2, '{"v":1,"json":{"type":"step","branch":0,"ms":0.233,"next":[{"node":"mail"}],"patch":[{"op":"set","path":["draft"],"value":"old draft of news"}],"output":"draft"}}');
INSERT INTO public.shale_records VALUES (3, 3, '{"v":1,"json":{"type":"halt","status":"failed","error":{"node":"mail","code":"failed","message":"The mail is down."}}}');
SELECT pg_catalog.setval('public.shale_logs_id_seq', 3, true);
SELECT pg_catalog.setval('public.shale_versions', 7, true);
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
