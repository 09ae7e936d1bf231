# yaml-language-server: $schema=../schemas/model.schema.json
# A UAV's navigation subsystem, after A. Mashchak's dissertation (Lviv Polytechnic, 2015).
# The exponents of its rates were not legible in the source, so these are a reading and do not reproduce its probabilities.
# As published, GNSS alone is a cut set. flight.yaml keeps losing position apart from losing all navigation.
name: navigation
illustrative: true
parameters:
  gyro_rate: 2.34e-3
  accel_rate: 7.64e-3
  air_data_rate: 2.48e-2 # pitot, altitude, speed and temperature in series
  mag_rate: 1.38e-3
  gnss_rate: 3.63e-4
  link_rate: 7.95e-6
  gnss_cost: 40
parts: # each inertial channel has one spare, switched in automatically
  gyro1: {rate: gyro_rate, spares: 1}
  gyro2: {rate: gyro_rate, spares: 1}
  gyro3: {rate: gyro_rate, spares: 1}
  accel1: {rate: accel_rate, spares: 1}
  accel2: {rate: accel_rate, spares: 1}
  accel3: {rate: accel_rate, spares: 1}
  air_data: {rate: air_data_rate}
  mag: {rate: mag_rate}
  gnss: {rate: gnss_rate}
  link: {rate: link_rate}
hazards:
  navigation_lost:
    when: >
      (failed(gyro1, gyro2, gyro3) > 0 and failed(accel1, accel2, accel3) > 0 and air_data == 0 and mag == 0)
      or gnss == 0 or link == 0
    severity: 8
safety_case: # costs, masses and chances of detection are examples
  items:
    gyro1: &inertial {cost: 15, mass_kg: 0.005, detection_chance: 0.92}
    gyro2: *inertial
    gyro3: *inertial
    accel1: *inertial
    accel2: *inertial
    accel3: *inertial
    air_data: {cost: 80, mass_kg: 0.06, detection_chance: 0.8}
    mag: {cost: 20, mass_kg: 0.01, detection_chance: 0.8}
    gnss: {cost: gnss_cost, mass_kg: 0.03}
    link: {cost: 30, mass_kg: 0.02, detection_chance: 0.99}
  ranks:
    - {cut_set: [gnss], severity: 9, detection: 2, reason: As the dissertation ranks it.}
