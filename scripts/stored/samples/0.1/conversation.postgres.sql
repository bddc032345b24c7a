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
INSERT INTO public.shale_entries VALUES ('["shale","chat"]', '\x65303736326365336234336537633234626634376664346136316537663139393635353735653761363831623732643635333234313164646163646138386637', 1, 1798122485723, NULL, NULL, NULL, '{"v":1,"json":{"v":1,"sessionId":"7d6970bd-0c2f-489f-8fa4-4572469e1a20"}}');
INSERT INTO public.shale_format VALUES (1);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (1, '["shale","conversations","u1"]', '\x7331', 1, 0, 1798122485699, NULL);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (2, '["shale","conversations"]', '\x37643639373062642d306332662d343839662d386661342d343537323436396531613230', 2, 0, 1798122485737, NULL);
INSERT INTO public.shale_records VALUES (1, 1, '{"v":1,"json":{"v":1,"id":"fce4bfa6-369d-493d-8d43-f14671147a24","messages":[{"role":"user","content":"When?","metadata":{},"timestamp":"2026-12-24T14:28:05.696Z"},{"role":"agent","content":{"text":"","toolCalls":[{"id":"call_1","name":"tide","input":{"port":"Oslo"}}]},"metadata":{},"timestamp":"2026-12-24T14:28:05.696Z"},{"role":"tool","content":{"id":"call_1","name":"tide","output":"noon"},"metadata":{},"timestamp":"2026-12-24T14:28:05.696Z"},{"role":"agent","content":"I saw user assistant tool","metadata":{"model":"scripted:model","finishReason":"stop","usage":{"requests":2,"inputTokens":5,"outputTokens":11}},"timestamp":"2026-12-24T14:28:05.697Z"}],"request":{"flow":"harbour","key":"first","digest":"xNwgv09q3vKwkFrZwy6UawoPzt_mRY5lplpzTkE4GRs"},"reply":{"role":"agent","content":{"text":"I saw user assistant tool","values":{"text":"Tide''s \"high\"\r\n🌊 \u0000 \ud800 \\","numbers":[0,-1.5,1e+21],"nothing":null,"yes":true,"date":"2030-01-01T00:00:00.005Z","bytes":"AH//","big":"1180591620717411303424","map":[["1","1970-01-01T00:00:00.000Z"]],"set":["a",2],"a.b":{"":["1970-01-01T00:00:00.001Z"]}}},"metadata":{},"timestamp":"2026-12-24T14:28:05.697Z"}},"types":{"messages":{"0":{"timestamp":"date"},"1":{"timestamp":"date"},"2":{"timestamp":"date"},"3":{"timestamp":"date"}},"reply":{"content":{"values":{"date":"date","bytes":"bytes","big":"bigint","map":["map",{"0":{"0":"bigint","1":"date"}}],"set":["set"],"a.b":{"":{"0":"date"}}}},"timestamp":"date"}}}');
INSERT INTO public.shale_records VALUES (2, 1, '{"v":1,"json":{"v":1,"id":"bcb09c1c-4e11-4423-b558-4536650d8116","messages":[{"role":"user","content":"one","metadata":{},"timestamp":"2026-12-24T14:28:05.728Z"},{"role":"agent","content":"one after []","metadata":{},"timestamp":"2026-12-24T14:28:05.728Z"}],"request":{"flow":"chat","key":"0fb1b78c-79f8-46c5-9391-db06b9b4a1d3","digest":"Su0tC8EIdWVaigvP_brkbDKggNxn6WSXytxzbqvNoX0"},"reply":true},"types":{"messages":{"0":{"timestamp":"date"},"1":{"timestamp":"date"}}}}');
INSERT INTO public.shale_records VALUES (2, 2, '{"v":1,"json":{"v":1,"id":"15e7742e-9112-4db8-8378-63e5aff86a8b","messages":[{"role":"user","content":"two","metadata":{},"timestamp":"2026-12-24T14:28:05.735Z"},{"role":"agent","content":"two after [one]","metadata":{},"timestamp":"2026-12-24T14:28:05.735Z"}],"request":{"flow":"chat","key":"e781eb28-3282-46ff-9fd6-7dad9775352d","digest":"G1DjbXZOrI-ZM_5TAHWMfew2fN-kjtyy59FfRW0OfRk"},"reply":true},"types":{"messages":{"0":{"timestamp":"date"},"1":{"timestamp":"date"}}}}');
SELECT pg_catalog.setval('public.shale_logs_id_seq', 2, true);
SELECT pg_catalog.setval('public.shale_versions', 1, true);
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
