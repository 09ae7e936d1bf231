# yaml-language-server: $schema=../schemas/model.schema.json
# The model that flies: a small multirotor with redundant sensors. The monitor sets the numbers of units from what it finds.
# Rates are per hour. They are plausible orders of magnitude, not measurements: put in your own and delete the next line.
illustrative: true
name: flight

parameters:
  gyro_count: 3
  accel_count: 3
  mag_count: 3
  baro_count: 3
  gnss_count: 2
  battery_count: 2
  link_count: 1
  motor_count: 4
  motor_load: 0.45 # the weight, as a share of what the motors lift. In flight it is measured

  gyro_rate: 1e-4
  accel_rate: 1e-4
  mag_rate: 5e-4
  baro_rate: 2e-4
  gnss_rate: 1e-3
  battery_rate: 2e-4
  link_rate: 2e-3
  lane_rate: 1e-4
  lane_glitch: 0.5      # the share of those faults that a restart may cure
  lane_restart_ok: 0.99 # the chance that the restart does
  filter_rate: 1e-6
  autopilot_rate: 5e-5
  motor_rate: 1e-4
  control_rate: 2e-5

  gnss_jamming_rate: 2e-4
  fix_outage_rate: 2e-4  # terrain or a building hides the sky from every receiver
  link_outage_rate: 2e-3 # the link fades for long enough to trigger the failsafe

  # The chance that the aircraft changes in time from a failed unit to a working one.
  gyro_coverage: 0.99
  accel_coverage: 0.99
  baro_coverage: 0.99
  gnss_coverage: 0.99
  battery_coverage: 0.99

# Copies are numbered from 0: gyro0, gyro1 and so on. A lane is 2 working, 1 restarting, 0 switched off; the rest are 1 or 0.
parts:
  gyro: {copies: gyro_count, rate: gyro_rate, coverage: gyro_coverage}
  accel: {copies: accel_count, rate: accel_rate, coverage: accel_coverage}
  mag: {copies: mag_count, rate: mag_rate}
  baro: {copies: baro_count, rate: baro_rate, coverage: baro_coverage}
  gnss: {copies: gnss_count, rate: gnss_rate, coverage: gnss_coverage}
  battery: {copies: battery_count, rate: battery_rate, coverage: battery_coverage}
  link: {copies: link_count, rate: link_rate}
  lane: {copies: 3, rate: lane_rate, restart: {share: lane_glitch, time: 2s, success: lane_restart_ok}}
  filter: {rate: filter_rate}
  autopilot: {rate: autopilot_rate}
  motor: {copies: motor_count, rate: motor_rate}
  control: {rate: control_rate}
  fix_outage: {rate: fix_outage_rate, lasts: 20s}
  link_outage: {rate: link_outage_rate, lasts: 10s}

# Gives cannot_hover, by control authority. Without `arms` the rotors are evenly spaced; in flight the real frame is used.
propulsion:
  rotors: motor
  load: motor_load

# The monitor sees only what outages and common causes do to the units. So they add to the probabilities, and trigger nothing.
common_causes:
  gnss_jamming: {fails: gnss, rate: gnss_jamming_rate}

# Severity 7 and 8 are critical: the aircraft may be lost. Over people, give those hazards the `target` per flight hour or
# the `sail` of your operation: without one, anything below 1e-3 in a flight reads as acceptable.
hazards:
  attitude_lost:
    when: working(gyro) == 0 or working(accel) == 0
    severity: 8
  altitude_lost:
    when: working(baro) == 0
    severity: 7
  position_lost:
    when: working(gnss) == 0 or fix_outage == 0
    severity: 7
  navigation_lost: # no GNSS, and no dead reckoning to stand in for it
    when: working(gnss) == 0 and (working(gyro) == 0 or working(accel) == 0 or working(baro) == 0 or working(mag) == 0)
    severity: 8
  computing_lost:
    when: failed(lane) >= 2 or filter == 0 or autopilot == 0
    severity: 8
  power_lost:
    when: working(battery) == 0
    severity: 8
  control_lost:
    when: cannot_hover or control == 0
    severity: 8
  link_lost: # the aircraft can still come home by itself
    when: working(link) == 0 or link_outage == 0
    severity: 5

# For `reliab report`. Like the rates, the chances of detection are examples; --campaign replaces them with measured ones.
safety_case:
  assumptions: # make each one true of your aircraft
    - The aircraft is a small multirotor that does not fly over people. It can land while it spins.
    - One working unit of each kind of sensor is enough to fly on. A change to it that comes too late loses them all.
    - Any one battery can carry the aircraft to a landing.
    - Two of the three computing lanes must work. A lane that is restarting does not count as failed.
    - Jamming lasts for the rest of the flight. A fix outage is over before dead reckoning is needed.
    - Outages pass, but nothing is repaired in flight.
  effects:
    attitude_lost: Every gyro or every accelerometer has failed. The aircraft cannot hold itself level.
    altitude_lost: Every barometer has failed. Height rests on GNSS alone, which is too coarse near the ground.
    position_lost: No GNSS receiver has a fix. The aircraft drifts and cannot return home; if it lasts, it must land where it is.
    navigation_lost: GNSS has failed, and so has a kind of sensor that dead reckoning needs.
    computing_lost: The autopilot, the output filter or the majority of the computing lanes has failed.
    power_lost: Every battery has failed. The aircraft falls.
    control_lost: The working motors cannot keep the aircraft up and level, or it tumbles for another reason.
    link_lost: The pilot can no longer command the aircraft, which returns by itself.
  items:
    gyro:
      source: Illustrative. A consumer MEMS part under vibration, with its bus and supply.
      detected_by: range, silence and frozen checks; the vote, where it has peers
      detection_chance: 0.92
    accel:
      source: Illustrative. The same package as the gyro.
      detected_by: range, silence and frozen checks; the vote, where it has peers
      detection_chance: 0.92
    mag:
      source: Illustrative. Often external, so it adds a cable and a connector.
      detected_by: range, silence and frozen checks; the vote, where it has peers
      detection_chance: 0.8
    baro:
      source: Illustrative. Includes a blocked or wet port.
      detected_by: range, silence and frozen checks; the vote, where it has peers
      detection_chance: 0.92
    gnss:
      source: Illustrative. Receiver, antenna and cable.
      detected_by: loss of fix; the filter; the vote, where it has a peer
      detection_chance: 0.9
    battery:
      source: Illustrative. A sudden cell or connector failure; not running empty.
      detected_by: voltage sag or dropout
      detection_chance: 0.9
    link:
      source: Illustrative. A lasting loss of the pilot's link; not a brief fade.
      detected_by: the autopilot's link status
      detection_chance: 0.99
    lane:
      source: Illustrative. Any fault of one computing lane, of which a restart cures some.
      detected_by: vote of three
      detection_chance: 0.99
    filter:
      source: Illustrative. The output filter after the lanes' vote.
      detected_by: inputs present and no output
      detection_chance: 0.9
    autopilot:
      source: Illustrative. The flight controller's processor and supply.
      detected_by: loss of its heartbeat
      detection_chance: 0.92
    motor:
      source: Illustrative. The motor with its ESC and propeller.
      detected_by: commanded torque against the aircraft's answer
      detection_chance: 0.9
    control:
      source: Illustrative. A broken arm, a shifted load or a gust that the motors cannot answer.
      detected_by: attitude against its target; motors at their limit
      detection_chance: 0.9
    gnss_jamming:
      source: Illustrative. Far from any known jammer; near one it is thousands of times likelier.
      detected_by: loss of fix in every receiver
      detection_chance: 0.9
    fix_outage:
      source: Illustrative. Open country.
      detected_by: loss of fix in every receiver
      detection_chance: 0.9
    link_outage:
      source: Illustrative. Within sight of the pilot.
      detected_by: the autopilot's link status
      detection_chance: 0.99
    gyro_switchover: {source: Illustrative., detected_by: nothing in time, detection_chance: 0}
    accel_switchover: {source: Illustrative., detected_by: nothing in time, detection_chance: 0}
    baro_switchover: {source: Illustrative., detected_by: nothing in time, detection_chance: 0}
    gnss_switchover: {source: Illustrative., detected_by: nothing in time, detection_chance: 0}
    battery_switchover: {source: Illustrative., detected_by: nothing in time, detection_chance: 0}
