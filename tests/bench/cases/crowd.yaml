name: crowd
parameters: {size: 1000}
agents:
  G: {kind: generator, period: 1 s}
  C: {kind: counter, count: $size}
couplings: [G.out -> C.in]
signals: {seen: C_1.count}
until: 1 s
