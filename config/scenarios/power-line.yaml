version: 1
description: All three magnetometers meet the same disturbance, which is no unit's fault. Then one of them really fails.
duration: 100s
faults:
  - mag0 disturbance 25uT on y at 25s for 10s
  - mag1 disturbance 25uT on y at 25s for 10s
  - mag2 disturbance 25uT on y at 25s for 10s
  - mag1 bias 40uT on x at 55s
