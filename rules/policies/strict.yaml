# For where a missed attack costs more than a false alarm.
controls:
  - {name: threats, check: threats, sensitivity: 3}
  - {name: secrets, check: secrets}
  - {name: pii, check: pii}
