version: 1
description: One of three I2C buses hangs, and takes an IMU, a magnetometer and a barometer with it. That is one failure, not four.
duration: 90s
faults:
  - bus1 hung at 30s
