# Each key pins its tier, and gets that tier's rate. A key with any other tier counts as free.
controls:
  - {name: free, check: rate, limit: 3/minute, per: [key], unless: {tier: pro}}
  - {name: pro, check: rate, limit: 600/minute, per: [key], when: {tier: pro}}
