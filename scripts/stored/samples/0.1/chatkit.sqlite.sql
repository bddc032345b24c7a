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
INSERT INTO shale_versions VALUES (5);
INSERT INTO shale_entries VALUES ('["shale.chatkit","assistant","threads","u1"]', X'7468725F30316132613837333939336530613233316539336364663134396530', 1, 1798122477897, NULL, NULL, NULL, '{"v":1,"json":{"v":1,"createdAt":"2026-12-24T14:27:57.892Z","title":"one"}}');
INSERT INTO shale_entries VALUES ('["shale.chatkit","assistant","turns","thr_01a2a873993e0a231e93cdf149e0","u1"]', X'303030303030303031', 3, 1798122477947, NULL, NULL, NULL, '{"v":1,"json":{"v":1,"items":[{"id":"msg_1_99cdae1d003230e8","thread_id":"thr_01a2a873993e0a231e93cdf149e0","created_at":"2026-12-24T14:27:57.905Z","type":"user_message","content":[{"type":"input_text","text":"one"}],"attachments":[],"inference_options":{}},{"id":"wf_1_f8a335b73f697cb9","thread_id":"thr_01a2a873993e0a231e93cdf149e0","created_at":"2026-12-24T14:27:57.925Z","type":"workflow","workflow":{"type":"custom","tasks":[{"type":"custom","title":"Think","status_indicator":"complete"}],"expanded":false,"summary":{"duration":0}}},{"id":"msg_1_8ddf624742e2636b","thread_id":"thr_01a2a873993e0a231e93cdf149e0","created_at":"2026-12-24T14:27:57.934Z","type":"assistant_message","content":[{"type":"output_text","text":"one after []","annotations":[]}]}],"history":[{"role":"user","content":"one","metadata":{},"timestamp":"2026-12-24T14:27:57.932Z"},{"role":"agent","content":"one after []","metadata":{},"timestamp":"2026-12-24T14:27:57.933Z"}]},"types":{"history":{"0":{"timestamp":"date"},"1":{"timestamp":"date"}}}}');
INSERT INTO shale_entries VALUES ('["shale.chatkit","assistant","turns","thr_01a2a873993e0a231e93cdf149e0","u1"]', X'303030303030303032', 5, 1798122478006, NULL, NULL, NULL, '{"v":1,"json":{"v":1,"items":[{"id":"msg_2_897310064c5f245e","thread_id":"thr_01a2a873993e0a231e93cdf149e0","created_at":"2026-12-24T14:27:57.990Z","type":"user_message","content":[{"type":"input_text","text":"two"}],"attachments":[],"inference_options":{}},{"id":"wf_2_34ede210b62a0f61","thread_id":"thr_01a2a873993e0a231e93cdf149e0","created_at":"2026-12-24T14:27:57.995Z","type":"workflow","workflow":{"type":"custom","tasks":[{"type":"custom","title":"Think","status_indicator":"complete"}],"expanded":false,"summary":{"duration":0}}},{"id":"msg_2_5f181b49a4d0a3cf","thread_id":"thr_01a2a873993e0a231e93cdf149e0","created_at":"2026-12-24T14:27:57.997Z","type":"assistant_message","content":[{"type":"output_text","text":"two after [one]","annotations":[]}]}],"history":[{"role":"user","content":"two","metadata":{},"timestamp":"2026-12-24T14:27:57.996Z"},{"role":"agent","content":"two after [one]","metadata":{},"timestamp":"2026-12-24T14:27:57.996Z"}]},"types":{"history":{"0":{"timestamp":"date"},"1":{"timestamp":"date"}}}}');
COMMIT;
