version: 1
description: A barometer drifts by 0.8 m a second and a GNSS receiver walks off, neither with a step to give it away.
duration: 120s
faults:
  - baro0 drift 9Pa/s at 20s
  - gnss1 walk-off 2m/s on east at 50s
