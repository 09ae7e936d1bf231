version: 1
originals:
  BARO_PRIMARY: {value: 1, type: 2}
  CAL_MAG0_PRIO: {value: -1, type: 6}
  CAL_GYRO1_PRIO: {value: 75, type: 6}
