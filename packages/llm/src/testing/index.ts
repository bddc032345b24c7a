export { type ModelServer, serveModel } from "./model-server.ts";
export type { Script, ScriptedAnswer, SeenMessage, SeenRequest } from "./script.ts";
export { type ScriptedModel, scriptedModel } from "./scripted-model.ts";
