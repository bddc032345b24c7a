export { fromOpenAIAgent, type OpenAIAgentOptions } from "./agent.ts";
