CREATE TABLE public.shale_dashboard_agents (
    key text NOT NULL COLLATE pg_catalog."C",
    kept_from double precision NOT NULL,
    value text NOT NULL
);
CREATE TABLE public.shale_dashboard_figures (
    key text NOT NULL COLLATE pg_catalog."C",
    tally text NOT NULL
);
CREATE TABLE public.shale_dashboard_format (
    version integer NOT NULL
);
CREATE TABLE public.shale_dashboard_parts (
    run_id text NOT NULL COLLATE pg_catalog."C",
    source text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    started_at double precision NOT NULL,
    head text NOT NULL,
    body text NOT NULL
);
CREATE TABLE public.shale_dashboard_runs (
    id text NOT NULL COLLATE pg_catalog."C",
    started_at double precision NOT NULL,
    updated_at double precision NOT NULL,
    status text NOT NULL COLLATE pg_catalog."C",
    session_id text COLLATE pg_catalog."C",
    user_id text COLLATE pg_catalog."C",
    parts integer NOT NULL,
    stale integer NOT NULL,
    input_tokens double precision NOT NULL,
    output_tokens double precision NOT NULL,
    cost_usd double precision NOT NULL,
    tags text NOT NULL,
    words text NOT NULL,
    summary text NOT NULL,
    calls text NOT NULL
);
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
INSERT INTO public.shale_dashboard_agents VALUES ('instance unfinished', 1805898622760, '{"id":"unfinished","agentId":"nightly","agent":"nightly","version":"1","types":[{"name":"search","title":"Search","template":"Looked for {{query}}"}],"insertedAt":1798122622760,"updatedAt":1798122622760,"status":"active","looseSpans":1,"startedAt":1798122622739}');
INSERT INTO public.shale_dashboard_agents VALUES ('schema ["nightly","56a5121806da2d77"]', 1805898622760, '[{"name":"search","title":"Search","template":"Looked for {{query}}"}]');
INSERT INTO public.shale_dashboard_figures VALUES ('10000:0001798122620000["clerk",""]', '{"calls":2,"errors":1,"usage":{"inputTokens":0,"outputTokens":0,"costUsd":0},"bins":{"118":1,"151":1}}');
INSERT INTO public.shale_dashboard_figures VALUES ('300000:0001798122600000["clerk",""]', '{"calls":2,"errors":1,"usage":{"inputTokens":0,"outputTokens":0,"costUsd":0},"bins":{"118":1,"151":1}}');
INSERT INTO public.shale_dashboard_figures VALUES ('3600000:0001798120800000["clerk",""]', '{"calls":2,"errors":1,"usage":{"inputTokens":0,"outputTokens":0,"costUsd":0},"bins":{"118":1,"151":1}}');
INSERT INTO public.shale_dashboard_figures VALUES ('10000:0001798122620000["stock","clerk"]', '{"calls":2,"errors":1,"usage":{"inputTokens":0,"outputTokens":0,"costUsd":0},"bins":{"108":1,"148":1}}');
INSERT INTO public.shale_dashboard_figures VALUES ('300000:0001798122600000["stock","clerk"]', '{"calls":2,"errors":1,"usage":{"inputTokens":0,"outputTokens":0,"costUsd":0},"bins":{"108":1,"148":1}}');
INSERT INTO public.shale_dashboard_figures VALUES ('3600000:0001798120800000["stock","clerk"]', '{"calls":2,"errors":1,"usage":{"inputTokens":0,"outputTokens":0,"costUsd":0},"bins":{"108":1,"148":1}}');
INSERT INTO public.shale_dashboard_format VALUES (1);
INSERT INTO public.shale_dashboard_parts VALUES ('50752072daa870006b1629c39306aa45', 'traced', '7c910405d0d2978a', 1798122622648, '{"source":"traced","id":"7c910405d0d2978a","tracedParent":"170797de690be9da","parentIn":"same process","name":"agent.stock.process","kind":"agent","callOf":"stock","service":"shop","attempt":1,"status":"complete","startedAt":1798122622648,"endedAt":1798122622653.534,"events":[{"name":"retry.scheduled","at":1798122622648.587,"attributes":{"attempt":1,"code":"unavailable","delayMs":0,"gen_ai.agent.name":"stock"}}],"sessionId":"s1","userId":"u1"}', '{"attributes":{"gen_ai.conversation.id":"s1","user.id":"u1","gen_ai.agent.name":"stock","shale.attempt":1},"resource":{"service.name":"shop","telemetry.sdk.language":"nodejs","telemetry.sdk.name":"opentelemetry","telemetry.sdk.version":"2.12.1"}}');
INSERT INTO public.shale_dashboard_parts VALUES ('50752072daa870006b1629c39306aa45', 'traced', '170797de690be9da', 1798122622648, '{"source":"traced","id":"170797de690be9da","tracedParent":"e3c351b98abaee34","parentIn":"same process","name":"agent.clerk.process","kind":"agent","callOf":"clerk","service":"shop","attempt":1,"status":"complete","startedAt":1798122622648,"endedAt":1798122622654.378,"sessionId":"s1","userId":"u1","input":"rope","output":"3 of rope"}', '{"attributes":{"gen_ai.conversation.id":"s1","user.id":"u1","gen_ai.agent.name":"clerk","shale.attempt":1,"shale.input":"rope","shale.output":"3 of rope"},"resourceIn":"7c910405d0d2978a"}');
INSERT INTO public.shale_dashboard_parts VALUES ('50752072daa870006b1629c39306aa45', 'traced', 'e3c351b98abaee34', 1798122622647, '{"source":"traced","id":"e3c351b98abaee34","name":"session","kind":"session","service":"shop","status":"complete","startedAt":1798122622647,"endedAt":1798122622653.872,"sessionId":"s1","userId":"u1"}', '{"attributes":{"gen_ai.conversation.id":"s1","user.id":"u1","shale.span.kind":"session"},"resourceIn":"7c910405d0d2978a"}');
INSERT INTO public.shale_dashboard_parts VALUES ('0755a5f4d49e1bd51fb1f59802be2f93', 'traced', 'baf8a23708815661', 1798122622655, '{"source":"traced","id":"baf8a23708815661","tracedParent":"2383f47d82b26f47","parentIn":"same process","name":"agent.stock.process","kind":"agent","callOf":"stock","service":"shop","attempt":1,"status":"failed","errorCode":"not_found","startedAt":1798122622655,"endedAt":1798122622655.532,"sessionId":"s1","userId":"u1"}', '{"attributes":{"gen_ai.conversation.id":"s1","user.id":"u1","gen_ai.agent.name":"stock","shale.attempt":1,"error.type":"not_found"},"resource":{"service.name":"shop","telemetry.sdk.language":"nodejs","telemetry.sdk.name":"opentelemetry","telemetry.sdk.version":"2.12.1"},"statusMessage":"not_found"}');
INSERT INTO public.shale_dashboard_parts VALUES ('0755a5f4d49e1bd51fb1f59802be2f93', 'traced', '2383f47d82b26f47', 1798122622655, '{"source":"traced","id":"2383f47d82b26f47","tracedParent":"c460671f3979aecc","parentIn":"same process","name":"agent.clerk.process","kind":"agent","callOf":"clerk","service":"shop","attempt":1,"status":"failed","errorCode":"not_found","startedAt":1798122622655,"endedAt":1798122622655.928,"sessionId":"s1","userId":"u1","input":"anchor"}', '{"attributes":{"gen_ai.conversation.id":"s1","user.id":"u1","gen_ai.agent.name":"clerk","shale.attempt":1,"shale.input":"anchor","shale.error":"There is none.","error.type":"not_found"},"resourceIn":"baf8a23708815661","statusMessage":"not_found"}');
INSERT INTO public.shale_dashboard_parts VALUES ('0755a5f4d49e1bd51fb1f59802be2f93', 'traced', 'c460671f3979aecc', 1798122622655, '{"source":"traced","id":"c460671f3979aecc","name":"session","kind":"session","service":"shop","status":"failed","errorCode":"not_found","startedAt":1798122622655,"endedAt":1798122622656.438,"sessionId":"s1","userId":"u1"}', '{"attributes":{"gen_ai.conversation.id":"s1","user.id":"u1","shale.span.kind":"session","error.type":"not_found"},"resourceIn":"baf8a23708815661","statusMessage":"not_found"}');
INSERT INTO public.shale_dashboard_parts VALUES ('unfinished', 'recorded', '1162835277c9ee457299000000000002', 1798122622739, '{"source":"recorded","id":"1162835277c9ee457299000000000002","recordedParent":"unfinished","name":"search","kind":"internal","inAgent":"nightly","status":"complete","startedAt":1798122622739,"endedAt":1798122622740,"title":"Search","summary":"Looked for tides"}', '{"id":"1162835277c9ee457299000000000002","instanceId":"unfinished","schemaName":"search","payload":{"query":"tides"},"startedAt":1798122622739,"status":"complete","result":{"hits":2},"finishedAt":1798122622740,"isLoose":true}');
INSERT INTO public.shale_dashboard_parts VALUES ('unfinished', 'instance', 'unfinished', 1798122622739, '{"source":"instance","id":"unfinished","name":"nightly","kind":"agent","callOf":"nightly","status":"active","startedAt":1798122622739}', '{}');
INSERT INTO public.shale_dashboard_runs VALUES ('50752072daa870006b1629c39306aa45', 1798122622647, 1798122622716, 'complete', 's1', 'u1', 3, 0, 0, 0, 0, '
agent"clerk"
agent"stock"
service"shop"', '50752072daa870006b1629c39306aa45
s1
u1
rope
3 of rope
session
shop
agent.clerk.process
clerk
agent.stock.process
stock', '{"id":"50752072daa870006b1629c39306aa45","name":"clerk","status":"complete","startedAt":1798122622647,"durationMs":7.378,"updatedAt":1798122622716,"spans":3,"errors":0,"retries":1,"usage":{"inputTokens":0,"outputTokens":0,"costUsd":0},"agents":["clerk","stock"],"services":["shop"],"sessionId":"s1","userId":"u1","input":"rope","output":"3 of rope"}', '[["clerk","",1798122622648,6.378,0,0,0,0],["stock","clerk",1798122622648,5.534,0,0,0,0]]');
INSERT INTO public.shale_dashboard_runs VALUES ('0755a5f4d49e1bd51fb1f59802be2f93', 1798122622655, 1798122622716, 'failed', 's1', 'u1', 3, 0, 0, 0, 0, '
agent"clerk"
agent"stock"
service"shop"', '0755a5f4d49e1bd51fb1f59802be2f93
s1
u1
anchor
session
shop
not_found
agent.clerk.process
clerk
agent.stock.process
stock', '{"id":"0755a5f4d49e1bd51fb1f59802be2f93","name":"clerk","status":"failed","errorCode":"not_found","startedAt":1798122622655,"durationMs":1.438,"updatedAt":1798122622716,"spans":3,"errors":1,"retries":0,"usage":{"inputTokens":0,"outputTokens":0,"costUsd":0},"agents":["clerk","stock"],"services":["shop"],"sessionId":"s1","userId":"u1","input":"anchor"}', '[["clerk","",1798122622655,0.928,1,0,0,0],["stock","clerk",1798122622655,0.532,1,0,0,0]]');
INSERT INTO public.shale_dashboard_runs VALUES ('unfinished', 1798122622739, 1798122622760, 'active', NULL, NULL, 2, 0, 0, 0, 0, '
agent"nightly"', 'unfinished
nightly
search
looked for tides', '{"id":"unfinished","name":"nightly","status":"active","startedAt":1798122622739,"durationMs":1,"updatedAt":1798122622760,"spans":2,"errors":0,"retries":0,"usage":{"inputTokens":0,"outputTokens":0,"costUsd":0},"agents":["nightly"],"services":[]}', '[]');
INSERT INTO public.shale_entries VALUES ('["shale","dashboard","fixes","records"]', '\x6469736d69737365644064656661756c74', 4, 1798122622826, NULL, NULL, NULL, '{"v":1,"json":{"record":{"id":"dismissed","project":"default","fix":{"id":"dismissed","type":"fallback","target":{"agents":["other"]},"config":{"response":"dismissed"}},"origin":"person","status":"dismissed","createdAt":1798122622777,"updatedAt":1798122622823,"history":[{"at":1798122622777,"action":"proposed","by":{"kind":"person","userId":"operator"}},{"at":1798122622823,"action":"dismissed","by":{"kind":"person","userId":"operator"}}]},"inForce":false,"v":1}}');
INSERT INTO public.shale_entries VALUES ('["shale","dashboard","fixes","records"]', '\x77697468647261776e4064656661756c74', 7, 1798122622853, NULL, NULL, NULL, '{"v":1,"json":{"record":{"id":"withdrawn","project":"default","fix":{"id":"withdrawn","type":"fallback","target":{"agents":["other"]},"config":{"response":"withdrawn"}},"origin":"person","status":"rolled_back","createdAt":1798122622797,"updatedAt":1798122622850,"history":[{"at":1798122622797,"action":"proposed","by":{"kind":"person","userId":"operator"}},{"at":1798122622833,"action":"approved","by":{"kind":"person","userId":"operator"}},{"at":1798122622850,"action":"rolled_back","by":{"kind":"person","userId":"operator"},"detail":"Too blunt"}],"deployment":{"approvedAt":1798122622833,"policy":{"stageSessions":2000,"maxStageSessions":20000,"sessionWindowMs":300000,"holdMs":86400000,"maxErrorRatio":1.1,"maxLatencyRatio":2,"maxRefusalRate":0.25,"mustImprove":true},"trafficPercentage":0,"stages":[{"plan":{"index":0,"percentage":5},"startedAt":1798122622833,"figures":{"early":{"confidence":0.998,"control":{"sessions":0,"errorRate":{"value":null,"low":0,"high":1},"refusalRate":{"value":null,"low":0,"high":1},"p99Ms":{"value":null,"low":0,"high":null}},"treatment":{"sessions":0,"errorRate":{"value":null,"low":0,"high":1},"refusalRate":{"value":null,"low":0,"high":1},"p99Ms":{"value":null,"low":0,"high":null}},"errorRatio":{"value":null,"low":0,"high":null}},"settled":{"confidence":0.998,"control":{"sessions":0,"errorRate":{"value":null,"low":0,"high":1},"refusalRate":{"value":null,"low":0,"high":1},"p99Ms":{"value":null,"low":0,"high":null}},"treatment":{"sessions":0,"errorRate":{"value":null,"low":0,"high":1},"refusalRate":{"value":null,"low":0,"high":1},"p99Ms":{"value":null,"low":0,"high":null}},"errorRatio":{"value":null,"low":0,"high":null}}}}],"rollback":{"reason":"manual"}}},"inForce":false,"v":1}}');
INSERT INTO public.shale_entries VALUES ('["shale","dashboard","fixes","records"]', '\x70726f6d6f7465644064656661756c74', 8, 1798122622861, NULL, NULL, NULL, '{"v":1,"json":{"record":{"id":"promoted","project":"default","fix":{"id":"promoted","type":"fallback","target":{"agents":["other"]},"config":{"response":"promoted"}},"origin":"person","status":"graduated","createdAt":1798122622809,"updatedAt":1798122622859,"history":[{"at":1798122622809,"action":"proposed","by":{"kind":"person","userId":"operator"}},{"at":1798122622842,"action":"approved","by":{"kind":"person","userId":"operator"}},{"at":1798122622859,"action":"promoted","by":{"kind":"person","userId":"operator"}}],"deployment":{"approvedAt":1798122622842,"policy":{"stageSessions":2000,"maxStageSessions":20000,"sessionWindowMs":300000,"holdMs":86400000,"maxErrorRatio":1.1,"maxLatencyRatio":2,"maxRefusalRate":0.25,"mustImprove":true},"trafficPercentage":100,"stages":[{"plan":{"index":0,"percentage":5},"startedAt":1798122622842,"figures":{"early":{"confidence":0.998,"control":{"sessions":0,"errorRate":{"value":null,"low":0,"high":1},"refusalRate":{"value":null,"low":0,"high":1},"p99Ms":{"value":null,"low":0,"high":null}},"treatment":{"sessions":0,"errorRate":{"value":null,"low":0,"high":1},"refusalRate":{"value":null,"low":0,"high":1},"p99Ms":{"value":null,"low":0,"high":null}},"errorRatio":{"value":null,"low":0,"high":null}},"settled":{"confidence":0.998,"control":{"sessions":0,"errorRate":{"value":null,"low":0,"high":1},"refusalRate":{"value":null,"low":0,"high":1},"p99Ms":{"value":null,"low":0,"high":null}},"treatment":{"sessions":0,"errorRate":{"value":null,"low":0,"high":1},"refusalRate":{"value":null,"low":0,"high":1},"p99Ms":{"value":null,"low":0,"high":null}},"errorRatio":{"value":null,"low":0,"high":null}}}}]}},"inForce":true,"v":1}}');
INSERT INTO public.shale_entries VALUES ('["shale","dashboard","fixes","records"]', '\x72657472792d737570706f72742d3332653931324064656661756c74', 12, 1798122622945, NULL, NULL, NULL, '{"v":1,"json":{"record":{"id":"retry-support-32e912","project":"default","failureId":"7201b67f04f6","fix":{"id":"retry-support-32e912","type":"retry","target":{"errorCodes":["AGENT.EXECUTION.DEPENDENCY_FAILED"],"agents":["support"]},"description":"Try once more at once, which at most doubles a call''s time. Approve it only if the call is safe to repeat.","config":{"maxAttempts":2,"initialDelayMs":0}},"origin":"rule","status":"proposed","createdAt":1798122622927,"updatedAt":1798122622927,"history":[{"at":1798122622927,"action":"proposed","by":{"kind":"dashboard"}}]},"inForce":false,"v":1}}');
INSERT INTO public.shale_entries VALUES ('["shale","dashboard","fixes","records"]', '\x61706f6c6f67794064656661756c74', 13, 1798122622947, NULL, NULL, NULL, '{"v":1,"json":{"record":{"id":"apology","project":"default","fix":{"id":"apology","type":"fallback","target":{"agents":["support"]},"config":{"response":"apology"}},"origin":"person","status":"ramping","createdAt":1798122622866,"updatedAt":1798122622941,"history":[{"at":1798122622866,"action":"proposed","by":{"kind":"person","userId":"operator"}},{"at":1798122622878,"action":"approved","by":{"kind":"person","userId":"operator"}},{"at":1798122622941,"action":"advanced","by":{"kind":"dashboard"},"detail":"On to 25%: 0% errors with the fix and 100% without (0.00 to 1.74 times as many), over 9 treated sessions at 5%."}],"deployment":{"approvedAt":1798122622878,"policy":{"stageSessions":100,"maxStageSessions":20000,"sessionWindowMs":0,"holdMs":86400000,"maxErrorRatio":1.1,"maxLatencyRatio":1000000,"maxRefusalRate":0.25,"mustImprove":true},"trafficPercentage":25,"stages":[{"plan":{"index":0,"percentage":5},"startedAt":1798122622878,"figures":{"early":{"confidence":0.998,"control":{"sessions":91,"errorRate":{"value":1,"low":0.7922831664163823,"high":1},"refusalRate":{"value":0,"low":0,"high":0.11128828935306956},"p99Ms":{"value":4.967431248293936,"low":4.555154539026766,"high":null}},"treatment":{"sessions":9,"errorRate":{"value":0,"low":0,"high":0.5602169215526374},"refusalRate":{"value":0,"low":0,"high":0.6118466552516111},"p99Ms":{"value":7.66082624558859,"low":4.967431248293936,"high":null}},"errorRatio":{"value":0,"low":0,"high":1.7392602410981703}},"settled":{"confidence":0.998,"control":{"sessions":91,"errorRate":{"value":1,"low":0.7922831664163823,"high":1},"refusalRate":{"value":0,"low":0,"high":0.11128828935306956},"p99Ms":{"value":4.967431248293936,"low":4.555154539026766,"high":null}},"treatment":{"sessions":9,"errorRate":{"value":0,"low":0,"high":0.5602169215526374},"refusalRate":{"value":0,"low":0,"high":0.6118466552516111},"p99Ms":{"value":7.66082624558859,"low":4.967431248293936,"high":null}},"errorRatio":{"value":0,"low":0,"high":1.7392602410981703}}}},{"plan":{"index":1,"percentage":25},"startedAt":1798122622941}]}},"inForce":true,"v":1}}');
INSERT INTO public.shale_entries VALUES ('["shale","dashboard","fixes","stages"]', '\x313739383132323632323837382f312f61706f6c6f67794064656661756c74', 514, 1798122628680, NULL, NULL, NULL, '{"v":1,"json":{"position":500,"stage":{"early":{"control":{"sessions":39,"errors":39,"refusals":0,"latencies":[0,0,0,0,0,0,0,0,0,0,3,4,4,6,4,1,2,5,3,6,1]},"treatment":{"sessions":11,"errors":0,"refusals":0,"latencies":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,2,0,1,1,0,1,1,0,0,0,1,1,0,1,1,0,0,1]}},"settled":{"control":{"sessions":39,"errors":39,"refusals":0,"latencies":[0,0,0,0,0,0,0,0,0,0,3,4,4,6,4,1,2,5,3,6,1]},"treatment":{"sessions":11,"errors":0,"refusals":0,"latencies":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,2,0,1,1,0,1,1,0,0,0,1,1,0,1,1,0,0,1]}},"open":[],"closed":["nizhxypEDh04","BuoNX+4wfsHT","q/32DVIxxJLB","f2yLA8fmD2QO","E8A3Viu0k5qz","QPC2QdkeIjCP","LkLQ1D/9LIPK","0FGVxqfmdpra","5g5N+5oFbF0T","GG/QfYqfVu+0","ftmAvzpQesfF","SkR+lU48etGB","u+cE6fBb8fXX","IcS+HFPSqU79","jPybhkx33lxv","aPFKz+9q80P9","oMlqgBF9wfLq","/177n/OUOk1Y","lwalVheXg11q","yAeDXwP5nZdI","9kGaQ9w/9bLi","C3+JvD9QALEi","SsLLlIVJDOGv","dPq9kx6sGHqo","dxnkyELsovgW","OEBWswhDTSsZ","gOD7qPo/yZ5L","uzBXnw0XJRES","iZejCaNyr0Cz","B92GRIp/sEuQ","OvmDv/dJz9ch","F8/en0ATNgn6","CsYosrvUGhbP","9swOumvfYxDz","ggV+MlcVCJka","ysa93tQZiCev","YxoufMeNKyC2","dlDDgpMZXC6D","fRB9Ryqtuj8z","Q/mHTVbQ4AhC","wRLEGTERN8c4","sld2YXbf/FOo","A7iI7lcjY8GX","khyElg4P51fu","glS7kSdjUkqP","epbRxIou+qBq","RPcaewDDsmNM","KFJFcqIonva4","tF1SbPYNch/r","1vs3u16+PX6Q"]},"v":1}}');
INSERT INTO public.shale_entries VALUES ('["shale","dashboard","fixes","failures"]', '\x373230316236376630346636', 515, 1798122628700, NULL, NULL, NULL, '{"v":1,"json":{"failure":{"id":"7201b67f04f6","project":"default","code":"AGENT.EXECUTION.DEPENDENCY_FAILED","operation":"agent","name":"support","agent":"support","count":637,"examples":[{"at":1798122628688,"errorCode":"unavailable","retryable":true,"latencyMs":0.913,"sessionId":"c0","message":"The model is down.","input":"Hi"},{"at":1798122628688,"errorCode":"unavailable","retryable":true,"latencyMs":0.642,"sessionId":"c3","message":"The model is down.","input":"Hi"},{"at":1798122628688,"errorCode":"unavailable","retryable":true,"latencyMs":0.672,"sessionId":"c4","message":"The model is down.","input":"Hi"},{"at":1798122628656,"errorCode":"unavailable","retryable":true,"latencyMs":0.368,"sessionId":"b0","message":"The model is down.","input":"Hi"},{"at":1798122628644,"errorCode":"unavailable","retryable":true,"latencyMs":0.326,"sessionId":"b0","message":"The model is down.","input":"Hi"}],"firstAt":1798122622918,"lastAt":1798122628693},"reports":["de5296c72fd0","a75999835fc2","8e7da7b480f9","693f8bcb7020","a961ff93de35","e4a29adfa8e6","eb50219e417e","6cfe22c1aafd","fef9e765a181","d84e2ba8471b","16f703d9ce1a","8c12048699e5","46851d3fb8cc","1b6b3cfaf777","fee302c283e5","e36ee4fd338b","ac7c18b69357","a7b192c0b392","b748bb3d20cb","5adbc1e36e53","b6cea8aa13e6","45e4f080ac99","eda411ec476a","50d86c7453ee","75a341281100","0509bb434426","018d50a3b977","0f9b6ac81d28","0116195d7e0a","ee2c36680a35","9349d6ed2037","fcc175ac0f18","e536dae6f88a","e21bf8ac1936","2e1966cc9ef6","6e945121862b","8cd51af9c093","8239582ee44d","44dc4393ccc7","c8049fd38a14","554d7a947c1c","672b3bc6cf77","8e4f12685e19","f4d8bba9e287","1f43c72fcbc4","687c83efb9bd","29ca5c8d2f30","8adddfec11a0","adc9f5de6400","b7f7ad3a82ec","089874e0db44","17c95ac7a410","a6f2786734f0","9604f77d09d7","ccb73673082a","89dc1df66d46","0063237fdf5c","293ae3727089","610612b1a92b","8bcfbe75f390","ffac99488cc5","a997c8e8ec24","b47e0a00fce2","89d41327fdf2","de96ffe69781","b492aa929164","077210ce0cb1","155d7462d810","7d3aebc4133f","2fd0a5167153","096995644d77","96df954e3fb4","c7a54d3cde27","4a449f9b58f0","fa4f7038b7a4","c9c37efffa3b","f1e228c4d9da","9548406458ba","528f75312964","61d7aaf52795","a6d51941e5ee","16c1883342f0","3e7a68a4cb5c","f6da4c83a82a","986eab4febf3","88af4e105d72","9f8d3bf48e33","a253e6d33b6d","c437341aba9e","3c3456d94a4f","58ba7e361a8a","8b51c09af587","7c7093b29e0c","647dd3f5fe95","d1eb07c6c907","e85b1b18da64","5410aa039131","9c4be34245e6","f43b82733662","6a39f6584b74","5404d9d6b03f","9d90a3189e18","d80bcc5ec494","fc4d512d91b2","a1c976fbd125","2a9c843a82d9","60ca23f2e656","3fe86837f7ec","8efdc471ddc8","aff2f33a878c","48df30613a85","9a07fe7deb77","f54ce95711e8","a02db18cce7b","06d52d359355","22a6f619767d","357eef535694","0deb8214d2e2","ecb4864985a6","c15ca9d02035","3a7f37a0c14e","ff071d939bad","a32c4147ad1f","1ffebd01348c","018efc69b578","93ed2cc778cd","061520986f3a","0bfce95fa626","93221b1b0263","b2d8fa40fb44","13f77134be3f","47128cdd3507","79d2ea789dfe","4abdb4d1ab92","bb7b11407bf0","d03011f82a64","2d86a5da59cc","e540ea614bb0","43d8b0daee80","d9cae645b09c","1ba8d3975f48","a22ee6580e21","9b648b610c59","05eb721d1d51","ca48deec7c30","fffc6be7cfce","2764b66c09a7","24658f89c96e","1ae967d499d1","214491f56dfb","e400d4465fe4","6762b2640870","7d8940375566","02b9835171e2","ffa39d47a9fc","66f8cc9cf769","4b4a1551378e","4fc0721b9352","ca103084a891","2a2807156620","f8724bfd7a40","95a5ed6b2210","4ba98c304419","6eb767b8190c","bb8601615610","b962055c0c7f","b1ae2973e4e7","c35108f326e1","71522f8a5ada","56770ff56efd","197bba0da06b","b86ec11bb319","cc8fe6ad8419","6a3076c1d621","3254a7ed5c12","f39b083425a9","cae1fd074f2d","29b5f25f7cef","0f6e696fd1f3","f19817e74b1e","1ddf9db894d4","fc5c4293c54d","3bbd0a0b9f08","798376565f4b","5f688131ec4d","8399944406a0","635f624a79b2","057a37d1a763","ad395fa65664","0f540167ca5f","be52a2ab51ba","3237a3246ae8","fd1d56540517","104fd5576692","d425da21bb5f","73a66b516ebc","3ddc23ad6e36","1344d5017b20","ea3ae67e9f62","648244bdc986","055a7b3ea274","2faf22355f67","f0f1b0c5f1d8","465299aacb7c","fbfb334d9cce","352a5a96ff0c","c9127883df5a","e5f3d971dbdb","308a3a7951ae","5701263f8250","2d3b94900841","c53abbea2422","699945dc424b","d28cd8e806d9","98bcfde487e9","a4985aa622b4","13d23aaa6c15","6d8b4ae7b80b","c3a4aed29f55","a42df3414dfc","b1eb552db004","7e5091e504db","4d2db374dc9d","9f92f91c693a","de4462b41be9","f8f35139043c","8a8638f8239a","106b14a182da","e6c2cc124415","70eb26822481","9260a3e1753d","f2d5577f81f2","74532c2db5c2","fca4bf8d479b","6a87c8576e8a","b0c2bcb1a4fc","3ac45370416d","0ac7ca0f5dfa","7a09979b0426","d943f22e1258","bd030cf97b40","cf80b1bf36d6","e47cdb84d9f4","dccbcf4b2dda","e46c5e79a18e","aad25eee071f","ef714e3ebd77","c826d9899b6c","14a1e2ea219e","09a212866ee6","76d1291e7242","88b972b5c058","02a5d523d14b","6262fe2d7637","d49d80057d49","0bf674af1cf5","349952d73f0d","348fbca2c5f2","caa4d16a31a1","b6a638796e0d","986f6237ab21","36a3b3ff23e3","87cba7b79978","74c223645da7","934e58bbf3c5","17f4f81a6248","9eddf702d888","ed0fbccd5dec","8c1b892557bb","1049628125b6","7cdf153efb5b","2eaee8e205a3","ff068823f905","a2e7c89e85a3","6413c94b1042","464987c3bb74","897ac454f8fa","895897f21e6a","4fc891079317","0d091f6f3764","72e66c6f7ac3","67f0f2ba3617","8eac49fe4176","69455ae3b5ba","b210ec710f7b","4912b9223975","65dad4c33fd3","ad0d2952b10e","8e5a5504331d","e4f3b6864bf1","575d71c739fd","95a6d89b684f","f280d91de9e5","984493002948","4c56832897d5","2899ab5c91ba","2629e3301246","3ed0678411f8","48074b2f7254","5284213bc150","0d2cc84bdec4","42f3ff50189b","fb05bec539ce","13ae10a593b2","be1d0918ee8d","0b11cc53c03d","e5d8440c589b","3035f0d44cb6","0799938971dc","c737d5333b4c","ab5928c4a006","8b8c6d5eff0f","10a02e9776d8","f5b28c8f7749","5573e74b28d8","7184f2d8f306","e7ed5faf759b","053e50927995","512789300e3b","84692ff98db2","53f32ada3ac0","859090e0b066","c47edb23028d","a192eb4f95a6","9a53d14411f8","c741ec5591d3","2014e32ba1ad","1adcd891a2ea","06da5053fed7","a3387ca7af2a","eeeb459aad18","40d601e7c7e4","1d2d17af51fa","75a5947b9bb3","7df5b106da01","2f367396c143","beb28e3b116c","6044e8027340","8d08f44bd0fc","0cbe3d1f0bbc","b606a976ac59","6875416bb773","2c7ecb29fcc9","3f37669ef344","676d0f861568","9694ef8c6bd0","460ea83f9c4e","63db515cd35e","6c72e0c2d41a","71fb4632a897","5190fde7ab30","b993c26750b5","e1f9e2ca96f4","f9966922db12","86677c83bd21","369a295dffa6","79bf3240b029","7a4ba6c3f293","a1dac8171e57","b9f0e899da7d","3ab2814e8d19","2e303cb5aed1","4ae4dda93755","6e805cd4ca26","995ca6054831","4ff752ececb2","82952605b9d6","414602a4ed0b","4160c145764b","0624d463f5a8","3fd2c85421c1","ef75d1697507","545090acc80d","cc62a973c470","d9e885d15ec0","1ec74398af9a","8ca8e6319753","a7d1a0925f51","a5abb38565b3","c3f9ab705051","e380e84b1223","a8888697e363","5d069249af42","2be60c18f517","b9e1058b622f","aa1a00240c26","3b7485e8b11b","f3255e91f57e","6c9d59f625e6","ea2624cb03ed","8e8f3906c29a","afa9d9101f4c","e0e6310b5b94","670853822129","2e8971c667e1","58d021ea4048","8b321730694c","cd3b62c10afe","2782b4207465","ff84b56e9ffa","85f24d6e2a70","181f7ec0ef36","d6740cf36ac5","afd6c8462754","d2a56fb9a5be","6011ce42abd9","9a9d0714e64b","78a39a1448f9","9d62e44a7d58","7c63854a155a","ce1085a75a4e","695b5e096016","053af82db8b4","e23dba929772","6ff17cfbe7dd","8f07bde8abf8","f63d8777fe3d","af223474b4db","1c735d1300e8","e4b52783948e","e4ac31ba9519","e0e513220d6c","00a8d8ea99a8","e9321a18797d","264a77be3882","b12517942e97","9c6580ffd436","95123df9b973","e9e18b859478","d4692d1a4140","170ebb9cba8d","859b83c8312d","d9b96bde9bab","56a3165e2c10","c0b2b7499b50","2869d73c914b","516b2ce1821b","6e207b698d4f","ed7692658fe2","e3407b4462a1","7c0a5d030fbd","ddc0c7949d43","deaab3675947","b9f83b34029d","6a59bd8cfe1c","c44a050df0b9","a347f63b547c","381d5d1ad175","82f3f80c52d3","2b0937929e8b","552cf22107bd","37cc9971a9d0","44859cb39b0d","73250acca52a","08537b9eb9bb","d84e17b44e90","caffe5d5a7c0","8a7d609f4003","7094a6d3cf0f","ff9fc475acb2","2fde33b1dade","5e7455df4bed","acfa094859e5","2eac47bd226c","97a9c307e2d8","be4e67708f02","9ce5cb70031d","b2f790322b43","69f8e1b47f8b","2c0f49622f10","bd34858581cb","25c8e7b063dc","f988af92072a","fbfd84e7aaaf","c59f6c7af2f4","4b8c2bc5ceed","b9cbaf4dfbef","a5ed52757617","a7f62a0b72a7","0b7c6f2c542b","3de260344533","dd81bd183460","cf2543529fe7","4a244b74b585","b6bfaba7d1d5","5f6f85f07e68","99612522c984","8d18f599f1c2","e19417e3fbb6","f29e6150a56b","7645499d0606","8989f93fe5cf","4cd4efc8a227","5138d3e3c5ff","520f6ae5eacc","771a6c39ab32","4953ee666527","47d7fa6001e1","985f0509393d","28f356c8026e"],"v":1}}');
INSERT INTO public.shale_format VALUES (1);
INSERT INTO public.shale_logs OVERRIDING SYSTEM VALUE VALUES (2, '["shale","dashboard","fixes","stages"]', '\x313739383132323632323837382f312f61706f6c6f67794064656661756c74', 501, 499, 1798122628698, NULL);
INSERT INTO public.shale_records VALUES (2, 500, '{"v":1,"json":{"v":1,"at":1798122628669,"rows":[["nizhxypEDh04","control",1,1,0.29,0]]}}');
INSERT INTO public.shale_records VALUES (2, 501, '{"v":1,"json":{"v":1,"at":1798122628695,"rows":[["ES/klHqRJN/F","control",1,1,0.847,0],["1h2M5Mll4uA2","control",1,1,0.609,0],["lOQWW4CwwRYJ","control",1,1,0.658,0],["ak/V8miSZsz8","control",1,1,0.663,0],["jCLxfY6WjLTP","control",1,1,0.686,0],["bQBJxtm8GCv1","control",1,1,0.679,0],["cugKlpZdPKuw","control",1,1,0.673,0],["yfnhi863ZPJQ","control",1,1,0.618,0],["bGiZNyVKIILB","treatment",1,0,1.235,0],["/AbwM+jMJXf4","treatment",1,0,1.041,0]]}}');
SELECT pg_catalog.setval('public.shale_logs_id_seq', 2, true);
SELECT pg_catalog.setval('public.shale_versions', 515, true);
ALTER TABLE ONLY public.shale_dashboard_agents
    ADD CONSTRAINT shale_dashboard_agents_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.shale_dashboard_figures
    ADD CONSTRAINT shale_dashboard_figures_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.shale_dashboard_parts
    ADD CONSTRAINT shale_dashboard_parts_pkey PRIMARY KEY (run_id, source, id);
ALTER TABLE ONLY public.shale_dashboard_runs
    ADD CONSTRAINT shale_dashboard_runs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.shale_entries
    ADD CONSTRAINT shale_entries_pkey PRIMARY KEY (namespace, key);
ALTER TABLE ONLY public.shale_logs
    ADD CONSTRAINT shale_logs_namespace_key_key UNIQUE (namespace, key);
ALTER TABLE ONLY public.shale_logs
    ADD CONSTRAINT shale_logs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.shale_records
    ADD CONSTRAINT shale_records_pkey PRIMARY KEY (log, "position");
CREATE INDEX shale_dashboard_agents_age ON public.shale_dashboard_agents USING btree (kept_from);
CREATE INDEX shale_dashboard_parts_recorded ON public.shale_dashboard_parts USING btree (id) WHERE (source = 'recorded'::text);
CREATE INDEX shale_dashboard_runs_session ON public.shale_dashboard_runs USING btree (session_id, started_at, id) WHERE (session_id IS NOT NULL);
CREATE INDEX shale_dashboard_runs_stale ON public.shale_dashboard_runs USING btree (updated_at) WHERE (stale = 1);
CREATE INDEX shale_dashboard_runs_start ON public.shale_dashboard_runs USING btree (started_at, id);
CREATE INDEX shale_dashboard_runs_status ON public.shale_dashboard_runs USING btree (status, started_at, id) WHERE (status <> 'complete'::text);
CREATE INDEX shale_dashboard_runs_update ON public.shale_dashboard_runs USING btree (updated_at, id);
CREATE INDEX shale_dashboard_runs_user ON public.shale_dashboard_runs USING btree (user_id, started_at, id) WHERE (user_id IS NOT NULL);
CREATE INDEX shale_entries_expires_at_idx ON public.shale_entries USING btree (expires_at) WHERE (expires_at IS NOT NULL);
CREATE INDEX shale_logs_expires_at_idx ON public.shale_logs USING btree (expires_at) WHERE (expires_at IS NOT NULL);
ALTER TABLE ONLY public.shale_records
    ADD CONSTRAINT shale_records_log_fkey FOREIGN KEY (log) REFERENCES public.shale_logs(id) ON DELETE CASCADE;
