require: [team]
controls:
  - { name: threats, check: threats }
  - { name: spend, check: budget, limit: 1 USD/day, per: [team] }
