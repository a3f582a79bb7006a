agents:
  T: {kind: tap, delay: 1500 ms}
  B: {kind: basin, limit: 5 m}
couplings: [T.flow -> B.inflow]
schedulers:
  scan: {groups: [plugin], period: 1 s}
signals: {level: B.level}
until: 8 s
