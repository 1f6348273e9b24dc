# Each search costs five cents from the user's prepaid balance. Settle with zero usage to refund one.
require: [user]
controls:
  - {name: balance, check: credits, unit: USD, price: 0.05 USD, per: [user], when: {tool: search}}
