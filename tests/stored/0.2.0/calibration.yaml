# Written by 'reliab calibrate', in each chip's own axes.
version: 1
units:
  accel3: {chip: mpu6050, offset: [0.25, -0.125, 0.5]}
  gyro3: {chip: mpu6050, offset: [0.0125, -0.03, 2.5E-06]}
  mag3: {chip: hmc5883l, offset: [12.5, -40, 7.25], soft_iron: [[1.05, 0.02, -0.01], [0.02, 0.95, 0.03], [-0.01, 0.03, 1]]}
  airspeed3: {chip: ads1115, offset: [-18.5, 0, 0]}
