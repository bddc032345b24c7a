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
INSERT INTO public.shale_entries VALUES ('["shale.queue","halfway"]', '\x666f726d6174', 1, 1798122493813, NULL, NULL, NULL, '{"v":1,"json":1}');
INSERT INTO public.shale_entries VALUES ('["shale.queue","halfway"]', '\x6e6f74653a696e7374616e63653a3062333864616264333765383336353934313466303030303030303030303031', 2, 1798122493839, 33334122493839, NULL, NULL, '{"v":1,"json":"their-instance"}');
INSERT INTO public.shale_entries VALUES ('["shale.queue","halfway"]', '\x6e6f74653a7370616e3a3062333864616264333765383336353934313466303030303030303030303032', 3, 1798122493847, 33334122493847, NULL, NULL, '{"v":1,"json":"their-span"}');
INSERT INTO public.shale_entries VALUES ('["shale.queue","unsent"]', '\x666f726d6174', 4, 1798122493873, NULL, NULL, NULL, '{"v":1,"json":1}');
INSERT INTO public.shale_format VALUES (1);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (1, '["shale.queue","halfway"]', '\x6974656d73', 5, 3, 1798122493855, NULL);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (2, '["shale.queue","unsent"]', '\x6974656d73', 6, 0, 1798122493885, NULL);
INSERT INTO public.shale_records VALUES (1, 4, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_spans/finish\",\"key\":\"0b38dabd37e83659414f000000000002-finish\",\"instance\":\"0b38dabd37e83659414f000000000001\",\"span\":\"0b38dabd37e83659414f000000000002\",\"fields\":{\"status\":\"complete\",\"timestamp\":\"2026-12-24T14:28:13.850Z\",\"result_payload\":{}}}"}');
INSERT INTO public.shale_records VALUES (1, 5, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_instances/finish\",\"key\":\"0b38dabd37e83659414f000000000001-finish\",\"instance\":\"0b38dabd37e83659414f000000000001\",\"fields\":{\"status\":\"complete\",\"timestamp\":\"2026-12-24T14:28:13.850Z\"}}"}');
INSERT INTO public.shale_records VALUES (2, 1, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_instances/register\",\"key\":\"3cfab888c17792d91295000000000001-register\",\"instance\":\"3cfab888c17792d91295000000000001\",\"fields\":{\"agent_id\":\"support\",\"agent_version\":{\"external_identifier\":\"1.4.0\"},\"agent_schema_version\":{\"external_identifier\":\"ae1ccd847b66ff62\",\"span_type_schemas\":[{\"name\":\"search\",\"params_schema\":{\"type\":\"object\"},\"template\":\"Looked for {{query}}\"}]}}}"}');
INSERT INTO public.shale_records VALUES (2, 2, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_instances/start\",\"key\":\"3cfab888c17792d91295000000000001-start\",\"instance\":\"3cfab888c17792d91295000000000001\",\"fields\":{\"timestamp\":\"2026-12-24T14:28:13.869Z\"}}"}');
INSERT INTO public.shale_records VALUES (2, 3, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_spans/create\",\"key\":\"3cfab888c17792d91295000000000002-start\",\"instance\":\"3cfab888c17792d91295000000000001\",\"span\":\"3cfab888c17792d91295000000000002\",\"fields\":{\"schema_name\":\"search\",\"started_at\":\"2026-12-24T14:28:13.869Z\",\"payload\":{\"query\":\"tides\"},\"status\":\"active\"}}"}');
INSERT INTO public.shale_records VALUES (2, 4, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_spans/create\",\"key\":\"3cfab888c17792d91295000000000003-start\",\"instance\":\"3cfab888c17792d91295000000000001\",\"span\":\"3cfab888c17792d91295000000000003\",\"parent\":\"3cfab888c17792d91295000000000002\",\"shale\":{\"v\":1,\"agent\":\"clerk\",\"kind\":\"agent\",\"session_id\":\"s1\",\"user_id\":\"u1\",\"attempt\":1},\"fields\":{\"schema_name\":\"shale:agent\",\"started_at\":\"2026-12-24T14:28:13.880Z\",\"payload\":{\"name\":\"clerk\",\"attempt\":1,\"input\":\"When?\"},\"status\":\"complete\",\"finished_at\":\"2026-12-24T14:28:13.880Z\",\"result_payload\":{\"output\":\"Noon.\"}}}"}');
INSERT INTO public.shale_records VALUES (2, 5, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_spans/finish\",\"key\":\"3cfab888c17792d91295000000000002-finish\",\"instance\":\"3cfab888c17792d91295000000000001\",\"span\":\"3cfab888c17792d91295000000000002\",\"fields\":{\"status\":\"complete\",\"timestamp\":\"2026-12-24T14:28:13.880Z\",\"result_payload\":{\"hits\":2}}}"}');
INSERT INTO public.shale_records VALUES (2, 6, '{"v":1,"json":"{\"v\":1,\"action\":\"agent_instances/finish\",\"key\":\"3cfab888c17792d91295000000000001-finish\",\"instance\":\"3cfab888c17792d91295000000000001\",\"fields\":{\"status\":\"complete\",\"timestamp\":\"2026-12-24T14:28:13.880Z\"}}"}');
SELECT pg_catalog.setval('public.shale_logs_id_seq', 2, true);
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
