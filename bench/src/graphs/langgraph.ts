// LangGraph sends traces to a hosted service if the environment says so.
for (const name of Object.keys(process.env)) {
  if (/^LANG(SMITH|CHAIN)_/.test(name)) delete process.env[name];
}

export const { Annotation, DeltaChannel, END, MemorySaver, START, StateGraph } = await import(
  "@langchain/langgraph"
);
