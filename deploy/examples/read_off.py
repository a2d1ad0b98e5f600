#!/usr/bin/env python3
"""A read stage in another language: it takes OFF meshes off the queue over STOMP, and rejects every other input.

    ./axostep serve --stages tidy,faces,lift,surface,orient,section,clash,write --set front=true
    python3 deploy/examples/read_off.py 127.0.0.1 61616

AXOSTEP_BROKER_USER and AXOSTEP_BROKER_PASSWORD give the credentials, if the broker has them.
"""
import base64
import json
import os
import socket
import sys
import threading
import time

MILLIMETRES = {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, "ft": 304.8}
# The broker drops a STOMP client that is silent for a minute, or for twice the interval that it has promised.
PROMISED_MILLIS, BEAT_SECONDS = 15_000, 5


def mesh(text: str, scale: float) -> dict:
    rows = [row for line in text.splitlines() if (row := line.split("#")[0].split())]
    if rows[0] != ["OFF"]:
        raise ValueError("the first line is not OFF")
    corners, faces = int(rows[1][0]), int(rows[1][1])
    points = [[float(rows[2 + i][axis]) * scale for axis in range(3)] for i in range(corners)]
    loops = [[int(index) for index in row[1:1 + int(row[0])]] for row in rows[2 + corners:2 + corners + faces]]
    shape = {"points": points, "faces": [{"kind": "plane", "loops": [{"corners": loop}]} for loop in loops], "precision": 1e-6}
    return {"type": "mesh", "shapes": [shape]}


def read(message: dict) -> dict:
    """The stage itself: one message in, the next out. The job goes through unchanged."""
    unit = message["job"]["options"].get("units", "mm")
    try:
        body = mesh(base64.b64decode(message["body"]["content"]).decode("utf-8-sig"), MILLIMETRES[unit])
    except (ValueError, IndexError, KeyError) as fault:
        problem = {"code": "UNSUPPORTED_FORMAT", "stage": "read", "message": f"Send an OFF mesh: {fault}."}
        return message | {"body": {"type": "rejection", "problems": [problem]}}
    return message | {"body": body, "assumptions": [f"read by read_off.py, in {unit}"]}


class Stomp:
    """As much of STOMP 1.2 as a stage needs."""

    def __init__(self, host: str, port: int) -> None:
        self.socket = socket.create_connection((host, port))
        self.stream = self.socket.makefile("rb")
        self.writing = threading.Lock()
        self.send("CONNECT", {"accept-version": "1.2", "host": host, "heart-beat": f"{PROMISED_MILLIS},0",
                              "login": os.environ.get("AXOSTEP_BROKER_USER", ""),
                              "passcode": os.environ.get("AXOSTEP_BROKER_PASSWORD", "")})
        self.receive()
        threading.Thread(target=self.beat, daemon=True).start()

    def beat(self) -> None:
        while True:
            time.sleep(BEAT_SECONDS)
            self.write(b"\n")

    def write(self, data: bytes) -> None:
        with self.writing:
            self.socket.sendall(data)

    def send(self, command: str, headers: dict[str, str], body: bytes = b"") -> None:
        lines = [command, *(f"{key}:{value}" for key, value in headers.items()), f"content-length:{len(body)}"]
        self.write("\n".join(lines).encode() + b"\n\n" + body + b"\0")

    def receive(self) -> tuple[dict[str, str], bytes]:
        while not (command := self.line()):
            pass
        headers = dict(line.split(":", 1) for line in iter(self.line, ""))
        body = bytearray(self.stream.read(int(headers.get("content-length", 0))))
        while (byte := self.stream.read(1)) not in (b"\0", b""):
            body += byte
        if command == "ERROR":
            sys.exit(f"The broker says: {headers.get('message')}")
        return headers, bytes(body)

    def line(self) -> str:
        line = self.stream.readline()
        if not line:
            sys.exit("The broker closed the connection.")
        return line.decode().rstrip("\r\n")


def main() -> None:
    broker = Stomp(sys.argv[1], int(sys.argv[2]))
    broker.send("SUBSCRIBE", {"id": "0", "destination": "axostep.read", "subscription-type": "ANYCAST",
                              "ack": "client-individual"})
    while True:
        headers, body = broker.receive()
        answer = json.dumps(read(json.loads(body))).encode()
        broker.send("SEND", {"destination": "axostep.answers", "destination-type": "ANYCAST", "persistent": "true"}, answer)
        # Acknowledged only after the answer is sent: if this program dies in between, the message comes again.
        broker.send("ACK", {"id": headers["ack"]})


if __name__ == "__main__":
    main()
