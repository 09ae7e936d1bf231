version: 1
description: A barometer and a gyro fail and are outvoted. One GNSS receiver is lost, so the aircraft returns; then the other, so it lands.
duration: 110s
faults:
  - baro1 frozen at 15s
  - gyro2 bias 20deg/s on z at 25s
  - gnss0 no-fix at 35s
  - gnss1 no-fix at 72s
