"""What the programs here share: JSON lines on the standard streams, and Agenkit's three servers."""

import asyncio
import json
import socket
import sys

from agenkit.adapters.python import GRPCServer, LocalAgent
from agenkit.adapters.python.http_server import HTTPAgentServer

HOST = "127.0.0.1"
_reserved = []


def say(value):
    print(json.dumps(value), flush=True)


async def commands():
    """Yields each line of standard input. It ends with the test, and so does the program."""
    while line := await asyncio.to_thread(sys.stdin.readline):
        yield json.loads(line)


def reserve_port():
    """Agenkit's servers do not tell which port they got, so each is given one."""
    holder = socket.socket()
    holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    holder.bind((HOST, 0))
    port = holder.getsockname()[1]
    # Linux lets a server bind beside this socket, which meanwhile keeps others off the port.
    if sys.platform == "linux":
        _reserved.append(holder)
    else:
        holder.close()
    return port


async def serve(agent):
    """Serves an agent over each transport with Agenkit's defaults, and says where."""
    http, grpc, ws = reserve_port(), reserve_port(), reserve_port()
    servers = [
        HTTPAgentServer(agent, HOST, http),
        GRPCServer(agent, f"{HOST}:{grpc}"),
        LocalAgent(agent, f"ws://{HOST}:{ws}"),
    ]
    for server in servers:
        await server.start()
    ports = {"http": http, "grpc": grpc, "ws": ws}
    say({scheme: f"{scheme}://{HOST}:{port}" for scheme, port in ports.items()})
    async for _ in commands():
        pass
    for server in servers:
        await server.stop()
