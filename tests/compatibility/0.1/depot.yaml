# Lorries come to a depot, and are counted while its gate is open. No physics, so that its numbers
# never have a reason to change.
name: depot
title: A depot with a gate
parameters:
  longest_gap: {value: 4, unit: s, min: 1, help: between two lorries}
  clerks: yes
outputs: [lamp]
agents:
  road: {kind: generator, role: source, distribution: uniform, shortest: 1 s, longest: $longest_gap}
  lever: {kind: button, command: toggle}
  dial: {kind: button, command: fee, unit: ""}
  till: {kind: counter}
groups:
  yard:
    inputs: [lorry, lever]
    outputs: [lamp]
    agents:
      gate:
        kind: automaton
        initial: open
        states:
          open: {inputs: {"lorry?": passing, "lever?": closing}}
          passing: {after: 0, output: "through!1", next: open}
          closing: {after: 0.5, output: "lamp!red", next: shut}
          shut: {inputs: {"lever?": opening}}
          opening: {after: 0.5, output: "lamp!green", next: open}
      clerk: {kind: counter, count: 2, if: clerks == yes}
    couplings: [lorry -> gate.lorry, lever -> gate.lever, gate.through -> clerk.in, gate.lamp -> lamp]
couplings:
  - source.out -> yard.lorry
  - lever.out -> yard.lever
  - dial.out -> till.in
  - yard.lamp -> lamp
schedulers:
  inside: {groups: [yard], period: 0.5 s}
signals: {came: road.sent, passed: clerk_1.count, fee: till.last}
until: 1 min
