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
INSERT INTO public.shale_entries VALUES ('["shale.chatkit","assistant","threads","u1"]', '\x7468725f30316132613837336236353838303637646136353564353035323762', 1, 1798122485338, NULL, NULL, NULL, '{"v":1,"json":{"v":1,"createdAt":"2026-12-24T14:28:05.336Z","title":"one"}}');
INSERT INTO public.shale_entries VALUES ('["shale.chatkit","assistant","turns","thr_01a2a873b6588067da655d50527b","u1"]', '\x303030303030303031', 3, 1798122485360, NULL, NULL, NULL, '{"v":1,"json":{"v":1,"items":[{"id":"msg_1_98e36bdb1b5d23e7","thread_id":"thr_01a2a873b6588067da655d50527b","created_at":"2026-12-24T14:28:05.352Z","type":"user_message","content":[{"type":"input_text","text":"one"}],"attachments":[],"inference_options":{}},{"id":"wf_1_684b3ac513123a55","thread_id":"thr_01a2a873b6588067da655d50527b","created_at":"2026-12-24T14:28:05.356Z","type":"workflow","workflow":{"type":"custom","tasks":[{"type":"custom","title":"Think","status_indicator":"complete"}],"expanded":false,"summary":{"duration":0}}},{"id":"msg_1_4ef35523d9c84fc6","thread_id":"thr_01a2a873b6588067da655d50527b","created_at":"2026-12-24T14:28:05.358Z","type":"assistant_message","content":[{"type":"output_text","text":"one after []","annotations":[]}]}],"history":[{"role":"user","content":"one","metadata":{},"timestamp":"2026-12-24T14:28:05.357Z"},{"role":"agent","content":"one after []","metadata":{},"timestamp":"2026-12-24T14:28:05.357Z"}]},"types":{"history":{"0":{"timestamp":"date"},"1":{"timestamp":"date"}}}}');
INSERT INTO public.shale_entries VALUES ('["shale.chatkit","assistant","turns","thr_01a2a873b6588067da655d50527b","u1"]', '\x303030303030303032', 5, 1798122485377, NULL, NULL, NULL, '{"v":1,"json":{"v":1,"items":[{"id":"msg_2_9961475f126a05e9","thread_id":"thr_01a2a873b6588067da655d50527b","created_at":"2026-12-24T14:28:05.368Z","type":"user_message","content":[{"type":"input_text","text":"two"}],"attachments":[],"inference_options":{}},{"id":"wf_2_c21437d0d5fc00c4","thread_id":"thr_01a2a873b6588067da655d50527b","created_at":"2026-12-24T14:28:05.373Z","type":"workflow","workflow":{"type":"custom","tasks":[{"type":"custom","title":"Think","status_indicator":"complete"}],"expanded":false,"summary":{"duration":0}}},{"id":"msg_2_26a8c80d82ba8492","thread_id":"thr_01a2a873b6588067da655d50527b","created_at":"2026-12-24T14:28:05.374Z","type":"assistant_message","content":[{"type":"output_text","text":"two after [one]","annotations":[]}]}],"history":[{"role":"user","content":"two","metadata":{},"timestamp":"2026-12-24T14:28:05.374Z"},{"role":"agent","content":"two after [one]","metadata":{},"timestamp":"2026-12-24T14:28:05.374Z"}]},"types":{"history":{"0":{"timestamp":"date"},"1":{"timestamp":"date"}}}}');
INSERT INTO public.shale_format VALUES (1);
SELECT pg_catalog.setval('public.shale_logs_id_seq', 1, false);
SELECT pg_catalog.setval('public.shale_versions', 5, true);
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
