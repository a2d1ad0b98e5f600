#!/usr/bin/env python3
"""Converts one file over STOMP, and saves its STEP file in the current folder. It needs the package stomp.py.

    python3 deploy/examples/request_stomp.py 127.0.0.1 61616 samples/bracket.dxf

AXOSTEP_BROKER_USER and AXOSTEP_BROKER_PASSWORD give the credentials, if the broker has them.
"""
import base64
import json
import os
import queue
import sys
import uuid
from pathlib import Path

import stomp

host, port, file = sys.argv[1], int(sys.argv[2]), Path(sys.argv[3])
request = {"requestId": str(uuid.uuid4()), "fileName": file.name, "content": base64.b64encode(file.read_bytes()).decode()}
# Without /queue/, a subscription gets only what is sent while it is connected.
replies = f"/queue/replies.{request['requestId']}"
frames: queue.Queue = queue.Queue()


class Listener(stomp.ConnectionListener):
    def on_message(self, frame: stomp.utils.Frame) -> None:
        frames.put(frame)

    on_error = on_message


# Without heart-beats, the broker drops a client that waits for a minute.
broker = stomp.Connection12([(host, port)], heartbeats=(15_000, 0))
broker.set_listener("replies", Listener())
broker.connect(os.environ.get("AXOSTEP_BROKER_USER", ""), os.environ.get("AXOSTEP_BROKER_PASSWORD", ""), wait=True)
broker.subscribe(replies, id="0", ack="client-individual")
# Without persistent:true, a restart of the broker loses the request.
broker.send("/queue/axostep.requests", json.dumps(request), headers={"reply-to": replies, "persistent": "true"})
answer = frames.get(timeout=300)
if answer.cmd == "ERROR":
    sys.exit(f"The broker says: {answer.headers.get('message')}")
reply = json.loads(answer.body)
if "step" in reply:
    Path(reply["step"]["name"]).write_bytes(base64.b64decode(reply["step"]["content"]))
broker.ack(answer.headers["ack"])
broker.disconnect()
print(reply["status"], *(problem["message"] for problem in reply["report"]["problems"]))
sys.exit("step" not in reply)
