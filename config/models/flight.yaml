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

  gyro_rate: 1e-4       # a consumer MEMS part under vibration, with its bus and supply
  accel_rate: 1e-4      # the same package as the gyro
  mag_rate: 5e-4        # often external, so it adds a cable and a connector
  baro_rate: 2e-4       # also a blocked or wet port
  gnss_rate: 1e-3       # receiver, antenna and cable; not jamming, which takes all receivers at once
  battery_rate: 2e-4    # a sudden cell or connector failure; not running empty
  link_rate: 2e-3       # a lasting loss of the pilot's link; not a brief fade
  lane_rate: 1e-4       # any fault of one computing lane
  lane_glitch: 0.5      # the share of those faults that a restart may cure
  lane_restart_ok: 0.99 # the chance that the restart does
  filter_rate: 1e-6     # the output filter after the lanes' vote
  autopilot_rate: 5e-5  # the flight controller's processor and supply

# Copies are numbered from 0: gyro0, gyro1 and so on. A lane is 2 working, 1 restarting, 0 switched off; the rest are 1 or 0.
parts:
  gyro: {copies: gyro_count, rate: gyro_rate}
  accel: {copies: accel_count, rate: accel_rate}
  mag: {copies: mag_count, rate: mag_rate}
  baro: {copies: baro_count, rate: baro_rate}
  gnss: {copies: gnss_count, rate: gnss_rate}
  battery: {copies: battery_count, rate: battery_rate}
  link: {copies: link_count, rate: link_rate}
  lane: {copies: 3, rate: lane_rate, restart: {share: lane_glitch, time: 2s, success: lane_restart_ok}}
  filter: {rate: filter_rate}
  autopilot: {rate: autopilot_rate}

# Severity 7 and 8 are critical: the aircraft may be lost. Over people, raise those to 9 or 10, which never read below "high".
hazards:
  attitude_lost:
    when: working(gyro) == 0 or working(accel) == 0
    severity: 8
  altitude_lost:
    when: working(baro) == 0
    severity: 7
  position_lost:
    when: working(gnss) == 0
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
  link_lost: # the aircraft can still come home by itself
    when: working(link) == 0
    severity: 5
