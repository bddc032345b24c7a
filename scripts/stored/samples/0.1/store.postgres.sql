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
INSERT INTO public.shale_entries VALUES ('["values"]', '\x616c6c', 1, 1798122494126, NULL, NULL, NULL, '{"v":1,"json":{"text":"Tide''s \"high\"\r\n🌊 \u0000 \ud800 \\","numbers":[0,-1.5,1e+21],"nothing":null,"yes":true,"date":"2030-01-01T00:00:00.005Z","bytes":"AH//","big":"1180591620717411303424","map":[["1","1970-01-01T00:00:00.000Z"]],"set":["a",2],"a.b":{"":["1970-01-01T00:00:00.001Z"]}},"types":{"date":"date","bytes":"bytes","big":"bigint","map":["map",{"0":{"0":"bigint","1":"date"}}],"set":["set"],"a.b":{"":{"0":"date"}}}}');
INSERT INTO public.shale_entries VALUES ('["users","a/b","🌊"]', '\x610062', 2, 1798122494137, NULL, NULL, NULL, '{"v":1,"json":"a\u0000b"}');
INSERT INTO public.shale_entries VALUES ('["users","a/b","🌊"]', '\xc3a9', 3, 1798122494140, NULL, NULL, NULL, '{"v":1,"json":"é"}');
INSERT INTO public.shale_entries VALUES ('["users","a/b","🌊"]', '\xeda080', 4, 1798122494141, NULL, NULL, NULL, '{"v":1,"json":"\ud800"}');
INSERT INTO public.shale_entries VALUES ('["users","a/b","🌊"]', '\xf09f8c8a', 5, 1798122494142, NULL, NULL, NULL, '{"v":1,"json":"🌊"}');
INSERT INTO public.shale_entries VALUES ('["tasks"]', '\x72656e74', 6, 1798122494143, 33334122494143, NULL, NULL, '{"v":1,"json":{"priority":3}}');
INSERT INTO public.shale_entries VALUES ('["tasks"]', '\x706c616e7473', 7, 1798122494145, NULL, NULL, NULL, '{"v":1,"json":{"priority":1}}');
INSERT INTO public.shale_entries VALUES ('["words"]', '\x62616e616e61', 8, 1798122494146, NULL, '"vowels" (3 dimensions)', '{1,0,0}', '{"v":1,"json":"banana"}');
INSERT INTO public.shale_entries VALUES ('["words"]', '\x6765657365', 9, 1798122494148, NULL, '"vowels" (3 dimensions)', '{0,1,0}', '{"v":1,"json":"geese"}');
INSERT INTO public.shale_format VALUES (1);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (1, '["kept"]', '\x6c6173742076657273696f6e', 1, 0, 1798122494154, NULL);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (2, '["orders"]', '\x6f31', 3, 1, 1798122494158, NULL);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (3, '["orders"]', '\x6f32', 1, 1, 1798122494161, 33334122494161);
INSERT INTO public.shale_records VALUES (1, 1, '{"v":1,"json":10}');
INSERT INTO public.shale_records VALUES (2, 2, '{"v":1,"json":"paid"}');
INSERT INTO public.shale_records VALUES (2, 3, '{"v":1,"json":{"text":"Tide''s \"high\"\r\n🌊 \u0000 \ud800 \\","numbers":[0,-1.5,1e+21],"nothing":null,"yes":true,"date":"2030-01-01T00:00:00.005Z","bytes":"AH//","big":"1180591620717411303424","map":[["1","1970-01-01T00:00:00.000Z"]],"set":["a",2],"a.b":{"":["1970-01-01T00:00:00.001Z"]}},"types":{"date":"date","bytes":"bytes","big":"bigint","map":["map",{"0":{"0":"bigint","1":"date"}}],"set":["set"],"a.b":{"":{"0":"date"}}}}');
SELECT pg_catalog.setval('public.shale_logs_id_seq', 3, true);
SELECT pg_catalog.setval('public.shale_versions', 10, true);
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
