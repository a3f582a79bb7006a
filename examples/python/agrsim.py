"""Write an agent for agrsim in Python. This one file and pyzmq are all that it takes.

    class Doubler(agrsim.Agent):
        def receive(self, message: agrsim.Message) -> None:
            self.emit("out", 2 * self.input("in"))

    Doubler().run("ipc://plant.sock", name="doubler", role="filter")

The plant must run with `--agents ipc://plant.sock`. The protocol is described in docs/remote.md.
"""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypedDict, Union

import zmq

PROTOCOL = 1

Value = Union[None, float, str, bytes, Sequence[float]]
Frame = dict[str, Any]


class Error(Exception):
    """The run has refused something, has dropped the agent, or does not answer."""


class Command(TypedDict, total=False):
    """A setting that operators and scenarios can change."""

    initial: float
    min: float
    max: float
    unit: str
    help: str
    choices: list[str]


@dataclass(frozen=True)
class Message:
    time: float
    sender: str | None  # None for the world outside
    input: str | None  # None if it was sent to the agent or its role, not along a coupling
    value: Value
    conversation: int
    is_reply: bool


class Agent:
    """Override the hooks that you need, and call `run`."""

    name: str
    time: float  # simulated seconds
    inputs: dict[str, Value]  # the last value on each; None before the first
    outputs: dict[str, Value]  # likewise; at first, those of the role's last player
    settings: dict[str, float | str]  # the present value of each command
    missed: int  # steps and messages that an agent which runs free was too slow for

    # Hooks

    def take_over(self) -> None:
        """It has its role, at the start or after a backtrack. Set all of its state here."""

    def step(self, period: float) -> None:
        """Called at each scan, before the messages of that instant."""

    def receive(self, message: Message) -> None:
        """A message has come. `inputs` has it already."""

    def command(self, name: str, value: float | str) -> None:
        """A command was given. `settings` has it already."""

    def refused(self, why: str) -> None:
        """The run has refused something that this agent did."""
        raise Error(why)

    # Verbs, for use in the hooks

    def input(self, port: str) -> float:
        """The last number on that input."""
        value = self.inputs[port]
        if not isinstance(value, (int, float)):
            raise Error(f"input {port} holds no number, but {value!r}")
        return value

    def emit(self, port: str, value: Value = None) -> None:
        self._say("emit", port=port, value=_to_wire(value))
        self.outputs[port] = value

    def send(self, agent: str, value: Value = None) -> None:
        self._say("send", to=agent, value=_to_wire(value))

    def reply(self, question: Message, value: Value = None) -> None:
        self._say(
            "reply", to=question.sender, conversation=question.conversation, value=_to_wire(value)
        )

    def broadcast(self, role: str, value: Value = None, group: str | None = None) -> None:
        self._say("broadcast", group=group, role=role, value=_to_wire(value))

    def request_role(self, role: str, group: str | None = None, pass_: str | None = None) -> None:
        self._say("request_role", group=group, role=role, **{"pass": pass_})

    def leave_role(self, role: str, group: str | None = None) -> None:
        self._say("leave_role", group=group, role=role)

    def act(self, action: str) -> None:
        """Gives an action, such as "load=90"."""
        self._say("act", do=action)

    def note(self, name: str, text: str | None = None) -> None:
        """Adds a note to the run's events."""
        self._say("note", name=name, text=text)

    def leave(self) -> None:
        """Leaves the plant, once the present hook has returned."""
        self._is_leaving = True

    def run(
        self,
        endpoint: str,
        *,
        name: str | None = None,
        group: str | None = None,
        role: str | None = None,
        pass_: str | None = None,
        replaces: str | None = None,
        inputs: Sequence[str] | None = None,
        outputs: Sequence[str] | None = None,
        commands: Mapping[str, Command] | None = None,
        step: bool | float | None = None,
        lockstep: bool = True,
        keys: str | Path | None = None,
        timeout: float = 10,
    ) -> None:
        """Joins the plant, and serves it until the run ends or the agent leaves.

        It takes `role` in `group`, or the place of the agent that it `replaces`; its ports are
        theirs unless they are given. It steps with its scheduler's scan, if there is one, unless
        `step` is a period in seconds or False. In `lockstep` the clock waits for the agent. `keys`
        is the client's file from `agrsim keys`. After `timeout` seconds without a word from the
        run, it raises Error.
        """
        wish: Frame = {
            "protocol": PROTOCOL,
            "name": name,
            "group": group,
            "role": role,
            "pass": pass_,
            "replaces": replaces,
            "inputs": inputs,
            "outputs": outputs,
            "commands": commands,
            "step": step,
            "lockstep": lockstep,
        }
        self._socket = zmq.Context.instance().socket(zmq.DEALER)
        try:
            self._connect(endpoint, keys, timeout)
            self._serve(wish)
        except zmq.Again:
            raise Error(f"no answer from {endpoint} for {timeout:g} s") from None
        finally:
            self._socket.close(linger=300)

    def _connect(self, endpoint: str, keys: str | Path | None, timeout: float) -> None:
        self._socket.setsockopt(zmq.RCVTIMEO, round(500 * timeout))  # _hear tries twice
        self._socket.setsockopt(zmq.SNDTIMEO, round(1000 * timeout))
        self._socket.setsockopt(zmq.IPV6, endpoint.startswith("tcp://["))
        if keys is not None:
            found = json.loads(Path(keys).read_bytes())
            if not {"secret", "public", "server"} <= found.keys():
                raise Error(f"{keys} is no client's key file; `agrsim keys NAME` makes one")
            self._socket.setsockopt_string(zmq.CURVE_SECRETKEY, found["secret"])
            self._socket.setsockopt_string(zmq.CURVE_PUBLICKEY, found["public"])
            self._socket.setsockopt_string(zmq.CURVE_SERVERKEY, found["server"])
        self._socket.connect(endpoint)

    def _say(self, type_: str, **members: Any) -> None:
        self._socket.send(json.dumps({"type": type_, **members}, allow_nan=False).encode())

    def _hear(self) -> Any:
        try:
            return json.loads(self._socket.recv())
        except zmq.Again:  # the time may have passed while this process was stopped
            return json.loads(self._socket.recv())

    def _serve(self, wish: Frame) -> None:
        self._is_leaving = has_joined = False
        self.missed = 0
        self._say("join", **wish)
        while True:
            frame = self._hear()
            if frame["type"] == "turn":
                self._take_turn(frame)
            elif frame["type"] == "joined":
                has_joined = True
                self.name, self.time = frame["name"], frame["time"]
                self.inputs, self.outputs = frame["inputs"], frame["outputs"]
                self.settings = frame["settings"]
                self.take_over()
            elif frame["type"] == "reset":
                has_joined = False
                self._say("join", **wish)
            elif frame["type"] == "error" and has_joined:
                self.refused(frame["text"])
            elif frame["type"] == "error":
                raise Error(frame["text"])
            elif frame["type"] == "end" and frame["why"]:
                raise Error(frame["why"])
            elif frame["type"] == "end":
                return

    def _take_turn(self, turn: Frame) -> None:
        self.missed += turn["missed"]
        for item in turn["items"]:
            if not self._is_leaving:
                self._take_item(item)
        self._say("leave" if self._is_leaving else "done")

    def _take_item(self, item: Frame) -> None:
        self.time = item["time"]
        if item["type"] == "step":
            self.step(item["period"])
        elif item["type"] == "command":
            self.settings[item["name"]] = item["value"]
            self.command(item["name"], item["value"])
        elif item["type"] == "message":
            port, value = item["input"], _from_wire(item["value"])
            if port is not None:
                self.inputs[port] = value
            talk = item["conversation"], item["is_reply"]
            self.receive(Message(self.time, item["from"], port, value, *talk))


def _to_wire(value: Value) -> object:
    if isinstance(value, bytes):
        return {"bytes": value.hex()}
    if value is None or isinstance(value, str):
        return value
    return [float(number) for number in value] if isinstance(value, Sequence) else float(value)


def _from_wire(value: Value | dict[str, str]) -> Value:
    return bytes.fromhex(value["bytes"]) if isinstance(value, dict) else value
