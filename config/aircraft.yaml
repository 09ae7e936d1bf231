# yaml-language-server: $schema=schemas/aircraft.schema.json
# One aircraft. Every key is optional; docs/configuration.md describes them.
# Try it with: reliab check --config config/aircraft.yaml. `reliab init` writes such a file for your own aircraft.

# Its name in MQTT topics, and its user name on the broker.
vehicle: scout

# Where undelivered events wait through a restart.
# state_folder: /var/lib/reliab

# The autopilot, for `reliab run` and `reliab check`. Read docs/first-flight.md before making fallbacks active.
# mavlink:
#   url: serial:/dev/serial0:921600
fallbacks: advise

# Every flight is recorded, and the oldest recordings give way.
# recorder: {quota: 2GB}

mqtt:
  url: mqtt://localhost
  profile: full                 # thin stays within 1 kB/s
  # For a broker set up from config/mosquitto, write mqtts://HOST above and add:
  # ca_file: ca.crt
  # password_file: mqtt-password
  # Or on port 8884, instead of the password:
  # certificate_file: scout.crt
  # key_file: scout.key

# The failure rates in this model are illustrative. Copy it and put in your own.
model: models/flight.yaml
# parameters: {gnss_rate: 2e-3}

flight:
  # duration: 15min             # risk is computed for what is left of it
  time_to_land: 120s            # and never for less than this

# Units that report but that the aircraft does not fly on.
# ignore: [mag2]

# These are the default rules, the last one only while fallbacks are active. A list here replaces them all.
# rules:
#   - {when: failed, action: notify}
#   - {when: margin_lost, except: link_lost, for: 3s, action: return, unless: [by_hand, may_pass, flies_without, taking_off]}
#   - {when: cut_set_active, only: position_lost, action: return, unless: [by_hand, may_pass, flies_without]}
#   - {when: cut_set_active, except: [link_lost, position_lost], action: land, unless: [by_hand, may_pass, flies_without]}
#   - {when: circling, action: land}
#   - {when: degraded, action: notify}
#   - {when: degraded, except: airframe, for: 10s, action: return, unless: by_hand}
#   - {when: running_out, action: land, unless: by_hand}
#   - {when: failed, action: isolate}
