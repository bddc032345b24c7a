"""A traced Agenkit agent that passes each message to the URL in its metadata, under `next`."""

import asyncio
import json
import sys
from dataclasses import replace

from agenkit import Agent, Message
from agenkit.adapters.python import RemoteAgent
from agenkit.observability.tracing import TracingMiddleware, init_tracing, inject_trace_context
from hosting import serve


class Relay(Agent):
    @property
    def name(self):
        return "relay"

    async def process(self, message):
        onward = RemoteAgent("leaf", message.metadata["next"])
        try:
            return await onward.process(Message("user", message.content, inject_trace_context({})))
        finally:
            await onward.close()


class Traced(TracingMiddleware):
    """Over gRPC the trace context arrives as JSON text, which Agenkit's middleware passes over."""

    async def process(self, message):
        context = message.metadata.get("trace_context")
        if isinstance(context, str):
            metadata = {**message.metadata, "trace_context": json.loads(context)}
            message = replace(message, metadata=metadata)
        return await super().process(message)


provider = init_tracing("python", otlp_endpoint=sys.argv[1])
asyncio.run(serve(Traced(Relay())))
provider.shutdown()
