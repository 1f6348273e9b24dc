# A rate for each agent and a daily budget for each team.
require: [team]
controls:
  - {name: calls, check: rate, limit: 60/minute, per: [agent]}
  - {name: spend, check: budget, limit: 1 USD/day, per: [team], warn_at: 80%}
