version: 1
description: A fixed wing's pitot ices up, and later one of its batteries drops out.
airframe: fixed_wing
duration: 120s
faults:
  - airspeed0 blocked at 30s
  - battery1 disconnected at 55s
