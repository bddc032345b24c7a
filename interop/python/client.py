"""Makes calls with Agenkit's client. Each line of input is a list of calls on one connection."""

import asyncio

from agenkit import Message
from agenkit.adapters.python import RemoteAgent
from hosting import commands, say


async def outcome_of(agent, call):
    outcome = {}
    message = Message("user", call["content"], call.get("metadata", {}))
    try:
        if call.get("stream"):
            outcome["chunks"] = []
            async for chunk in agent.stream(message):
                outcome["chunks"].append(chunk.content)
        else:
            reply = await agent.process(message)
            outcome.update(role=reply.role, content=reply.content, metadata=reply.metadata)
            outcome["timestamp"] = reply.timestamp.isoformat()
    except Exception as error:
        outcome.update(error=type(error).__name__, text=str(error))
    return outcome


async def main():
    say("ready")
    async for command in commands():
        agent = RemoteAgent(command["name"], command["url"])
        outcomes = [await outcome_of(agent, call) for call in command["calls"]]
        await agent.close()
        say(outcomes)


asyncio.run(main())
