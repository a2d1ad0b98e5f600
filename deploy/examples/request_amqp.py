#!/usr/bin/env python3
"""Converts one file over AMQP 1.0, and saves its STEP file in the current folder. It needs the package python-qpid-proton.

    python3 deploy/examples/request_amqp.py 127.0.0.1 61616 samples/bracket.dxf

AXOSTEP_BROKER_USER and AXOSTEP_BROKER_PASSWORD give the credentials, if the broker has them.
"""
import base64
import json
import os
import sys
import uuid
from pathlib import Path

from proton import Message
from proton.utils import BlockingConnection

host, port, file = sys.argv[1], int(sys.argv[2]), Path(sys.argv[3])
request = {"requestId": str(uuid.uuid4()), "fileName": file.name, "content": base64.b64encode(file.read_bytes()).decode()}
# Under this prefix, a broker set up for AxoStep makes a queue that keeps a reply, and not a topic.
replies = f"axostep.replies.{request['requestId']}"

broker = BlockingConnection(f"amqp://{host}:{port}", timeout=300, allow_insecure_mechs=True,
                            user=os.environ.get("AXOSTEP_BROKER_USER"), password=os.environ.get("AXOSTEP_BROKER_PASSWORD"))
receiver = broker.create_receiver(replies)
# Unless it is durable, a restart of the broker loses the request.
broker.create_sender("axostep.requests").send(Message(json.dumps(request), reply_to=replies, durable=True))
reply = json.loads(receiver.receive().body)
if "step" in reply:
    Path(reply["step"]["name"]).write_bytes(base64.b64decode(reply["step"]["content"]))
receiver.accept()
broker.close()
print(reply["status"], *(problem["message"] for problem in reply["report"]["problems"]))
sys.exit("step" not in reply)
