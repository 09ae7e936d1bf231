# yaml-language-server: $schema=../schemas/model.schema.json
# A UAV's computing subsystem, after A. Mashchak's dissertation (Lviv Polytechnic, 2015), with every event written out.
# Three dissimilar processors vote 2 of 3. One that glitches is rebooted; a hardware fault or a failed reboot switches it off.
name: computing-2oo3
illustrative: true

parameters: # rates are per hour; a glitch is the share of a processor's faults that a reboot may cure
  cpu1_rate: 7.46e-5
  cpu1_glitch: 0.0151
  cpu1_reboot_ok: 0.995
  cpu2_rate: 8.64e-5
  cpu2_glitch: 0.0132
  cpu2_reboot_ok: 0.995
  cpu3_rate: 5.05e-5
  cpu3_glitch: 0.012
  cpu3_reboot_ok: 0.984
  reboot_time: 0.01
  power_rate: 7.6e-5
  filter_rate: 1.395e-8 # not printed in the source; derived from the probability that it gives

components:
  cpu1: 2 # 2 working, 1 rebooting, 0 switched off
  cpu2: 2
  cpu3: 2
  power: 2 # batteries left
  filter: 1

events:
  - name: cpu1 faults
    when: cpu1 == 2
    rate: cpu1_rate
    outcomes:
      - {probability: cpu1_glitch, set: {cpu1: 1}}
      - {probability: 1 - cpu1_glitch, set: {cpu1: 0}}
  - name: cpu1 reboots
    when: cpu1 == 1
    rate: 1 / reboot_time
    outcomes:
      - {probability: cpu1_reboot_ok, set: {cpu1: 2}}
      - {probability: 1 - cpu1_reboot_ok, set: {cpu1: 0}}
  - name: cpu2 faults
    when: cpu2 == 2
    rate: cpu2_rate
    outcomes:
      - {probability: cpu2_glitch, set: {cpu2: 1}}
      - {probability: 1 - cpu2_glitch, set: {cpu2: 0}}
  - name: cpu2 reboots
    when: cpu2 == 1
    rate: 1 / reboot_time
    outcomes:
      - {probability: cpu2_reboot_ok, set: {cpu2: 2}}
      - {probability: 1 - cpu2_reboot_ok, set: {cpu2: 0}}
  - name: cpu3 faults
    when: cpu3 == 2
    rate: cpu3_rate
    outcomes:
      - {probability: cpu3_glitch, set: {cpu3: 1}}
      - {probability: 1 - cpu3_glitch, set: {cpu3: 0}}
  - name: cpu3 reboots
    when: cpu3 == 1
    rate: 1 / reboot_time
    outcomes:
      - {probability: cpu3_reboot_ok, set: {cpu3: 2}}
      - {probability: 1 - cpu3_reboot_ok, set: {cpu3: 0}}
  - {name: power fails, when: power > 0, rate: power_rate, set: {power: power - 1}}
  - {name: filter fails, when: filter > 0, rate: filter_rate, set: {filter: 0}}

hazards:
  computing_lost:
    when: atleast(2, cpu1 == 0, cpu2 == 0, cpu3 == 0) or power == 0 or filter == 0
    severity: 8
