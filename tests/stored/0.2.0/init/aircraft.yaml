# yaml-language-server: $schema=aircraft.schema.json
# One aircraft, as `reliab init` saw it. Every key is optional. After a change, run: reliab check --config aircraft.yaml
#
# Found in flight.csv:
#   2 × gyro      gyro0 at 25 Hz, gyro1 at 25 Hz
#   2 × accel     accel0 at 25 Hz, accel1 at 25 Hz
#   1 × mag       mag0 at 10 Hz
#   3 × baro      baro0 at 10 Hz, baro1 at 10 Hz, baro2 at 10 Hz
#   2 × gnss      gnss0 at 5 Hz, gnss1 at 5 Hz
#   1 × airspeed  airspeed0 at 10 Hz
#   1 × battery   battery0 at 5 Hz
# Warning: only one, so no redundancy: mag. With no peer to vote against, only gross faults are found.
# Warning: only two, so no majority: gyro, accel, gnss. If they disagree, the faulty one cannot always be named.
# Warning: airspeed is checked, but the model is a multirotor's and has no hazard for it; add one if it matters.

# With 'advise' the monitor says what it would do, and commands nothing. Write 'active' only after several flights
# on which you agreed with all of its advice.
fallbacks: advise

# The autopilot, at serial:DEVICE:BAUD, tcp:HOST:PORT or udp:HOST:PORT.
# mavlink:
#   url: serial:/dev/serial0:921600

# Its parts, their failure rates and the hazards. The rates are illustrative until you put in your own.
model: model.yaml

# Risk is computed for what is left of the duration, and never for less than the time to land.
# Until you set a duration, 15min is assumed and the battery need only last to a landing.
flight:
  # duration: 1min              # the longest flight that was seen, rounded up
  time_to_land: 120s

# Units that report, but that the aircraft does not fly on. Take them out of the model's counts too.
# ignore: [mag2]

# Telemetry for `reliab ground`. The vehicle is the aircraft's name there; by default it is this computer's.
# vehicle: scout
# mqtt:
#   url: mqtt://ground.local
#   profile: thin               # stays within 1 kB/s

# Every flight is recorded, and the oldest recordings give way.
# recorder: {quota: 2GB}

# If healthy units of one kind are blamed for disagreeing, widen their tolerance by a factor.
# detection:
#   tolerance: {mag: 1.5}

# These are the default rules, the last one only while fallbacks are active. A list here replaces them all.
# rules:
#   - {when: failed, action: notify}
#   - {when: margin_lost, for: 3s, action: return}
#   - {when: cut_set_active, only: [link_lost], action: return}
#   - {when: cut_set_active, except: [link_lost], action: land}
#   - {when: failed, action: isolate}
