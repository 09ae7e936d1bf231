# yaml-language-server: $schema=../schemas/model.schema.json
# computing-2oo3.yaml in shorthand. It gives the same states, probabilities and cut sets.
name: computing
illustrative: true
parameters:
  power_rate: 7.6e-5
parts:
  cpu1: {rate: 7.46e-5, restart: {share: 0.0151, time: 36s, success: 0.995}}
  cpu2: {rate: 8.64e-5, restart: {share: 0.0132, time: 36s, success: 0.995}}
  cpu3: {rate: 5.05e-5, restart: {share: 0.012, time: 36s, success: 0.984}}
  power: {rate: power_rate, spares: 1}
  filter: {fit: 13.95}
hazards:
  computing_lost:
    when: failed(cpu1, cpu2, cpu3) >= 2 or power == 0 or filter == 0
    severity: 8
safety_case: # costs, masses and chances of detection are examples
  items:
    cpu1: {cost: 120, mass_kg: 0.04, detection_chance: 0.96}
    cpu2: {cost: 120, mass_kg: 0.04, detection_chance: 0.96}
    cpu3: {cost: 120, mass_kg: 0.04, detection_chance: 0.96}
    filter: {cost: 0, mass_kg: 0, detection_chance: 0.96} # software
    power: {cost: 90, mass_kg: 0.5}
  ranks:
    - {cut_set: [power], severity: 9, occurrence: 3, detection: 3, reason: As the dissertation ranks it.}
