inputs: [go]
outputs: [done]
agents:
  switch:
    kind: automaton
    states:
      idle: {after: 1, output: "out!1", next: busy, inputs: {"go?on": busy}}
      busy: {after: 0, output: "out!2", next: idle}
  twice: {kind: formula, is: 2 * x + k, k: 1}
  server: {kind: processor, service: 0.5 s}
  level: {kind: qss2, quantum: 0.1}
couplings:
  - go -> switch.go
  - switch.out -> twice.x
  - twice.out -> server.in
  - twice.out -> level.in
  - server.out -> done
