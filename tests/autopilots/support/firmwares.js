// How each autopilot behaves, going by its own source. Nothing here is shared with the code under test.
import { common, minimal } from 'node-mavlink';

const { MavCmd } = common;
const { MavAutopilot, MavType } = minimal;

/**
 * @typedef {object} Firmware
 * @property {number} autopilot
 * @property {number} type
 * @property {Record<string, number>} modes The heartbeat's custom_mode for each; a flight starts in the first.
 * @property {Record<string, number>} parameters
 * @property {(command: common.CommandLong, mission: number[]) => string | false | undefined} modeFor Nothing for a command that
 *   it has no handler for, and false for one that fails.
 * @property {number[]} [mission] The command of each item.
 */

const arduPilotParameters =
  { BARO_PRIMARY: 0, GPS_PRIMARY: 0, GPS_AUTO_SWITCH: 1, COMPASS_USE: 1, COMPASS_USE2: 1, COMPASS_USE3: 0 };

/**
 * @param {number} type
 * @param {Record<string, number>} modes
 * @param {Record<number, string>} commands
 * @param {Record<string, number>} parameters
 * @returns {Firmware}
 */
const arduPilot = (type, modes, commands, parameters) => ({
  autopilot: MavAutopilot.ARDUPILOTMEGA,
  type,
  modes,
  parameters: { ...arduPilotParameters, ...parameters },
  modeFor: ({ command, _param1, _param2 }, mission) => {
    if (command === MavCmd.DO_SET_MODE && _param1 & 1) {
      return Object.keys(modes).find((name) => modes[name] === _param2) ?? false;
    }
    // ArduPlane/GCS_Mavlink.cpp, handle_command_int_packet: it fails unless the mission has such an item to jump to.
    return (command !== MavCmd.DO_LAND_START || mission.includes(command)) && commands[command];
  },
});

const planeModes = { CRUISE: 7, FBWA: 5, AUTO: 10, RTL: 11, LOITER: 12 };
const planeCommands = { [MavCmd.NAV_LOITER_UNLIM]: 'LOITER', [MavCmd.NAV_RETURN_TO_LAUNCH]: 'RTL' };

export const copter = arduPilot(
  MavType.QUADROTOR,
  { AUTO: 3, ALT_HOLD: 2, LOITER: 5, RTL: 6, LAND: 9, BRAKE: 17 },
  { [MavCmd.NAV_LOITER_UNLIM]: 'LOITER', [MavCmd.NAV_RETURN_TO_LAUNCH]: 'RTL', [MavCmd.NAV_LAND]: 'LAND' },
  {},
);
export const plane = {
  ...arduPilot(MavType.FIXED_WING, planeModes, { ...planeCommands, [MavCmd.DO_LAND_START]: 'AUTO' }, { Q_ENABLE: 0 }),
  mission: [
    MavCmd.NAV_WAYPOINT, MavCmd.NAV_TAKEOFF, MavCmd.NAV_WAYPOINT, MavCmd.DO_LAND_START, MavCmd.NAV_WAYPOINT, MavCmd.NAV_LAND,
  ],
};
export const quadPlane = arduPilot(
  MavType.FIXED_WING, { ...planeModes, QLOITER: 19, QLAND: 20, QRTL: 21, LOITER_ALT_QLAND: 25 }, planeCommands, { Q_ENABLE: 1 });

/** @type {Firmware} */
export const px4 = {
  autopilot: MavAutopilot.PX4,
  type: MavType.QUADROTOR,
  modes: { MISSION: 0x04040000, POSCTL: 0x00030000, HOLD: 0x03040000, RTL: 0x05040000, LAND: 0x06040000 },
  parameters: {
    CAL_BARO0_PRIO: 75, CAL_BARO1_PRIO: 50, CAL_BARO2_PRIO: 50, CAL_MAG0_PRIO: 50, CAL_MAG1_PRIO: 75,
    SENS_GPS_PRIME: 0, SENS_GPS_MASK: 7,
  },
  modeFor: ({ command, _param1, _param2, _param3, _param5 }) => {
    if (command === MavCmd.DO_SET_MODE) {
      return _param1 & 1 && _param2 === 4 && _param3 === 3 ? 'HOLD' : undefined;
    }
    if (command === MavCmd.NAV_LAND) {
      return Number.isNaN(_param5) ? 'LAND' : undefined;
    }
    return command === MavCmd.NAV_RETURN_TO_LAUNCH ? 'RTL' : undefined;
  },
};
