name: line
parameters:
  gap: 0.1 s
  spares: yes
  style: fast
  n: {value: 3, min: 0, max: 9, whole: yes, help: how many}
  method: {value: counter, choices: [counter, display]}
set: {R.gain: 2}
agents:
  G1: &source {kind: generator, role: source, period: $gap}
  G2: {<<: *source, if: style == slow}
  R: {kind: rig, role: [rig, shop/guest], steps: [1, -$n], label: "${n} of them"}
  R2: {kind: rig, replaces: R, if: n > 2}
groups:
  shop:
    inputs: [in]
    agents:
      C1: {kind: counter}
      spare: {kind: $method, count: $n, if: spares == yes}
    couplings: [in -> C1.in, in -> spare.in]
couplings:
  - source.out -> shop.in
  - source.out -> rig.level
schedulers:
  floor: {groups: [shop], period: 0.5 s, activators: {slow: {role: guest, period: 2 s}}}
signals: {made: C1.count, size: [R.size, R2.size]}
chart: [made]
until: 10 s
