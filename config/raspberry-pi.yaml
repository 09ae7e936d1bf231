# yaml-language-server: $schema=schemas/aircraft.schema.json
# A Raspberry Pi wired as in hw/README.md. A first install of the package copies this file to /etc/reliab/reliab.yaml.
# docs/hardware.md describes the 'hardware' key, and docs/configuration.md the others.

state_folder: /var/lib/reliab       # holds the calibration too

mavlink:
  url: serial:/dev/ttyAMA0:921600
fallbacks: advise

# mqtt:
#   url: mqtts://broker.example.org

# Units 0 to 2 of each kind are the autopilot's, so these count from 3. Delete what you have not fitted.
# A chip lies with its X arrow forward and its top up, unless it has a 'rotation: {roll: 180, pitch: 0, yaw: 90}'.
hardware:
  buses:
    - i2c: 1                        # bus0
      devices:
        - {chip: lsm6dsox, unit: 3, address: 0x6A, rate_hz: 200}
        - {chip: lis3mdl, unit: 3, address: 0x1C, rate_hz: 20}
        - {chip: dps310, unit: 3, address: 0x77, rate_hz: 20}
        - {chip: ina236, unit: 3, address: 0x40, rate_hz: 10, shunt_ohms: 0.0005}
        # - {chip: ads1115, unit: 3, address: 0x48, input: 0}      # a fixed wing's pitot
    - i2c: 3                        # bus1
      # multiplexer: 0x70           # then give each chip behind it a 'channel'
      devices:
        - {chip: mmc5983ma, unit: 4, address: 0x30, rate_hz: 20}
        - {chip: bmp390, unit: 4, address: 0x77, rate_hz: 20}
    - spi: 0                        # bus2
      devices:
        - {chip: icm42688p, unit: 4, select: 0, rate_hz: 200}
  gnss:
    - {unit: 3, port: /dev/ttyUSB0, baud: 9600}      # or, where gpsd owns the port: {unit: 3, gpsd: localhost}
