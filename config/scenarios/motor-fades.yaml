version: 1
description: One motor of a quadcopter fades. The margin will not last until home, so the aircraft lands while it has control.
duration: 150s
faults:
  - motor2 fade 1%/s at 40s
