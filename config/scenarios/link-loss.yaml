version: 1
description: The pilot's command link is lost, so the aircraft returns.
duration: 120s
faults:
  - link0 down at 25s
