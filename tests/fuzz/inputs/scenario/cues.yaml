title: A leak
briefing: Keep it going.
until: 15 min
check_every: 10 s
draw: {size: {from: 1, to: 5, step: 1}}
events:
  - {at: 6 s, do: leak=$size, ramp: 2 s, for: 20 s}
answer:
  - {when: R.leak > 0, after: 2 s, do: load=50}
hints:
  - {when: time > 7, say: Look at the leak.}
pass:
  - {always: R.mode == off, title: It stays off, weight: 2}
  - {eventually: 45 <= R.load <= 55, from: 5 s, to: 40 s}
variants:
  - {title: Plain, weight: 2}
  - {title: Purged, events: [{at: 1, do: purge}]}
