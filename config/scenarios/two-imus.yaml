version: 1
description: One of only two gyros goes wrong. There is no majority, so the filter has to break the tie.
duration: 90s
units: {imu: 2}
faults:
  - gyro1 bias 10deg/s on x at 30s
