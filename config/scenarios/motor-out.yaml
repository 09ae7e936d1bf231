version: 1
description: The airframe starts to shake, and then a motor stops. The other five can carry a hexacopter, so it returns.
duration: 150s
units: {motor: 6}
faults:
  - airframe shake 60m/s2 at 25s for 15s
  - motor3 stopped at 40s
