# The policy of an event that names none.
controls:
  - {name: threats, check: threats}
  - {name: secrets, check: secrets}
