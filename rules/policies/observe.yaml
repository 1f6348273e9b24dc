# Refuses and changes nothing. An alert is what the default policy would have acted on.
controls:
  - {name: threats, check: threats, action: alert}
  - {name: secrets, check: secrets, action: alert}
