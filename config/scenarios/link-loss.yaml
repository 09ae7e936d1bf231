version: 1
description: The pilot's command link is lost, which the monitor tells and leaves to the autopilot's own failsafe.
duration: 120s
faults:
  - link0 down at 25s
