# yaml-language-server: $schema=../schemas/model.schema.json
# A hexacopter with a parachute, on a survey flight. docs/safety-case.md takes it from here to its report.
# Rates are per hour. They are plausible orders of magnitude, not measurements: put in your own and delete the next line.
illustrative: true
name: hexacopter

parameters:
  sail: 3
  motor_age: 150          # hours
  chute_test_interval: 50 # hours

phases: {takeoff: 1min, survey: 27min, landing: 2min}

parts:
  # A motor with its controller and propeller. Climbing strains it, and its bearings wear.
  motor: {copies: 6, rate: 2e-4 * (1 + 4 * takeoff), wear_out: {shape: 3, scale: 800h, age: motor_age}, error_factor: 3}
  battery: {copies: 2, rate: 2e-4, coverage: 0.98, error_factor: 3}
  imu: {copies: 3, rate: 1e-4, coverage: 0.99}
  autopilot: {rate: 3e-5, error_factor: 3}
  gnss: {copies: 2, rate: 1e-3}
  link: {rate: 2e-3}
  canopy: {on_demand: 0.02, error_factor: 2}
  trigger: {rate: 2e-4, test_interval: chute_test_interval} # the parachute's own sensor, battery and igniter

common_causes:
  power_bus: {fails: motor, rate: 1e-5, error_factor: 3}
  jamming: {fails: [gnss, link], rate: 5e-5, lasts: 2min}

conditions:
  falling: failed(motor) >= 2 or working(battery) == 0 or working(imu) == 0 or autopilot == 0
  no_parachute: canopy == 0 or trigger == 0

hazards:
  control_lost: {when: falling, severity: 8, sail: sail}
  free_fall: {when: falling and no_parachute, severity: 10, target: 1e-5}
  adrift: {when: working(gnss) == 0 and link == 0, severity: 7, target: 1e-4}

safety_case:
  assumptions:
    - The aircraft stays up on any five motors, if need be spinning. Any two lost count as a fall.
    - The parachute works at every height that is flown. It shares no part with the aircraft.
  effects:
    control_lost: The aircraft comes down, under its parachute if that opens.
    free_fall: The aircraft falls at full speed.
    adrift: With neither a position nor a pilot, the aircraft may leave its area.
  items:
    motor: {source: Illustrative., detected_by: motor outputs and speeds, detection_chance: 0.92}
    battery: {source: Illustrative., detected_by: voltage sag or dropout, detection_chance: 0.92}
    imu: {source: Illustrative., detected_by: the vote, detection_chance: 0.96}
    autopilot: {source: Illustrative., detected_by: loss of its heartbeat, detection_chance: 0.96}
    gnss: {source: Illustrative., detected_by: loss of fix, detection_chance: 0.96}
    link: {source: Illustrative., detected_by: the link's status, detection_chance: 0.99}
    canopy: {source: Illustrative. Tangled or badly packed., detected_by: nothing before it is needed, detection_chance: 0}
    trigger: {source: Illustrative., detected_by: only its periodic test, detection_chance: 0}
    power_bus: {source: Illustrative. A short in the distribution board., detected_by: voltage dropout, detection_chance: 0.96}
    jamming: {source: Illustrative., detected_by: loss of fix and link, detection_chance: 0.99}
    battery_switchover: {source: Illustrative., detected_by: nothing in time, detection_chance: 0}
    imu_switchover: {source: Illustrative., detected_by: nothing in time, detection_chance: 0}
