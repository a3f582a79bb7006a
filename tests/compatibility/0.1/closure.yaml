plant: depot
title: The gate is shut by mistake
briefing: Keep the lorries moving.
set: {longest_gap: 3}
until: 40 s
draw:
  onset: {from: 5 s, to: 15 s}
events:
  - {at: $onset, do: toggle}
  - {at: 20 s, do: fee=8, from: 0, ramp: 4 s}
answer:
  - {when: came - passed >= 3, after: 2 s, do: toggle}
pass:
  - {always: came - passed < 8, title: Few are turned away}
  - {eventually: passed > 10, from: 30 s, to: 40 s}
