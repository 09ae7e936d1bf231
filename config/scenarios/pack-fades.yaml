version: 1
description: The only pack fades. It will not lift the aircraft for as long as the way home takes, so the aircraft lands.
duration: 150s
units: {battery: 1}
faults:
  - battery0 fade 0.12V/s at 45s
