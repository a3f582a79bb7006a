outputs: [hit]
agents:
  E:
    kind: equations
    parameters: {g: {value: 2, min: 0}, e: 0.5}
    inputs: [push]
    commands: {mode: {choices: [slow, fast]}}
    discrete: {n: 0}
    states:
      h: {initial: 1, rate: v}
      v: {rate: "0 < h <= 2 or mode == fast ? push - g : 0"}
    derived: {energy: g * h + v^2 / 2}
    events:
      hit: {when: h < 0 and not v > 0, send: v, set: {h: 0, v: -e * v, n: n + 1}}
      top: {falls: v, if: n}
      pushed: {on: push, set: {n: 0}}
  D: {kind: cross_down, level: 0.5, at_start: yes}
  Q: {kind: quantiser, quantum: 0.1}
  S: {kind: sampler, period: 0.1}
couplings: [E.h -> D.in, E.energy -> Q.in, E.v -> S.in, D.out -> E.push, E.hit -> hit]
until: 3
