"""An Agenkit agent that does what a message's metadata asks under `do`. By default it echoes."""

import asyncio

from agenkit import Agent, Message
from hosting import serve


class Puppet(Agent):
    @property
    def name(self):
        return "puppet"

    async def process(self, message):
        match message.metadata.get("do"):
            case "fail":
                raise RuntimeError("the kiln cracked")
            case "describe":
                return Message("assistant", f"{type(message.content).__name__} {message.content}")
            case "wait":
                await asyncio.sleep(float(message.metadata["seconds"]))
        return Message("agent", message.content, message.metadata)

    async def stream(self, message):
        """Streams each item of a list."""
        for item in message.content:
            yield Message("agent", item)
        if message.metadata.get("do") == "fail":
            raise RuntimeError("the kiln cracked")


asyncio.run(serve(Puppet()))
