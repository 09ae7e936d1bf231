# yaml-language-server: $schema=../schemas/model.schema.json
# The worked example of A. Mashchak's dissertation (Lviv Polytechnic, 2015): five modules, each repaired by itself.
# With --set repair_rate=0 nothing is repaired.
name: five-modules
illustrative: true
parameters:
  failure_rate: 0.05
  repair_rate: 0.1
parts:
  m1: {rate: failure_rate}
  m2: {rate: failure_rate}
  m3: {rate: failure_rate}
  m4: {rate: failure_rate}
  m5: {rate: failure_rate}
repairs:
  repairs: {parts: [m1, m2, m3, m4, m5], rate: repair_rate}
hazards:
  system_down:
    when: m5 == 0 and (m4 == 0 or (m3 == 0 and (m1 == 0 or m2 == 0)))
