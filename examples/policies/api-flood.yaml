# Stops an agent that floods an outside API. Settle each call when it returns, to free its slot.
require: [session]
hold: 2m
controls:
  - {name: same-call, check: rate, limit: 3/minute, algorithm: sliding, per: [session, call], when: {type: tool_call}}
  - {name: per-host, check: rate, limit: 30/minute, algorithm: sliding, per: [session, destination], when: {destination: "*"}}
  - {name: in-flight, check: concurrency, limit: 5, per: [session], when: {type: tool_call}}
  - {name: runaway, check: breaker, limit: 10/minute, suspend: 10m, per: [session]}
