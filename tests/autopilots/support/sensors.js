import { common } from 'node-mavlink';

const RC_RECEIVER = 0x10000;

/**
 * @template {object} T
 * @param {new () => T} kind
 * @param {Partial<Record<keyof T, unknown>>} fields
 * @returns {T}
 */
export const make = (kind, fields) => Object.assign(new kind(), fields);

/** The sensors of an aircraft that hangs still in the air. */
export class Sensors {
  /** Such as baro0 (frozen), mag1 (out of range), gnss0 (no fix) or link0 (down). */
  failed = /** @type {Set<string>} */ (new Set());
  pressureReadings = 0;
  packMillivolts = 16000;
  heightM = 20;
  /** Has the last word on each message. */
  change = /** @type {(message: import('node-mavlink').MavLinkData, bootMs: number) => void} */ (() => {});
  /** Which receiver GPS_RAW_INT carries. GPS2_RAW has the other. */
  firstReceiver = () => 0;
  #seed = 1;

  /**
   * @param {number} id
   * @param {number} bootMs
   * @returns {import('node-mavlink').MavLinkData | undefined}
   */
  message(id, bootMs) {
    const message = this.#read(id, bootMs);
    if (message) {
      this.change(message, bootMs);
    }
    return message;
  }

  /**
   * @param {number} id
   * @param {number} bootMs
   */
  #read(id, bootMs) {
    const time = { timeBootMs: bootMs, timeUsec: BigInt(bootMs) * 1000n };
    switch (id) {
      case common.RawImu.MSG_ID:
        return make(common.RawImu, { ...time, ...this.#imu(0) });
      case common.ScaledImu.MSG_ID:
        return make(common.ScaledImu, { ...time, ...this.#imu(0) });
      case common.ScaledImu2.MSG_ID:
        return make(common.ScaledImu2, { ...time, ...this.#imu(1) });
      case common.ScaledPressure.MSG_ID:
        return make(common.ScaledPressure, { ...time, ...this.#baro(0) });
      case common.ScaledPressure2.MSG_ID:
        return make(common.ScaledPressure2, { ...time, ...this.#baro(1) });
      case common.ScaledPressure3.MSG_ID:
        return make(common.ScaledPressure3, { ...time, ...this.#baro(2) });
      case common.GpsRawInt.MSG_ID:
        return make(common.GpsRawInt, { ...time, ...this.#gnss(this.firstReceiver()) });
      case common.Gps2Raw.MSG_ID:
        return make(common.Gps2Raw, { ...time, ...this.#gnss(1 - this.firstReceiver()) });
      case common.SysStatus.MSG_ID:
        return make(common.SysStatus, {
          onboardControlSensorsPresent: RC_RECEIVER,
          onboardControlSensorsEnabled: RC_RECEIVER,
          onboardControlSensorsHealth: this.failed.has('link0') ? 0 : RC_RECEIVER,
          // GCS_Common.cpp, send_sys_status: the millivolts go into 16 bits unchecked.
          voltageBattery: (this.packMillivolts + this.noise(20)) % 0x10000,
          currentBattery: 1000,
          batteryRemaining: 90,
        });
      case common.BatteryStatus.MSG_ID:
        return make(common.BatteryStatus, { voltages: this.#cells(), currentBattery: 1000, batteryRemaining: 90 });
      case common.GlobalPositionInt.MSG_ID:
        return make(common.GlobalPositionInt, { ...time, relativeAlt: 1000 * this.heightM });
      default:
        return undefined;
    }
  }

  /** @param {number} size */
  noise(size) {
    this.#seed = (this.#seed * 48271) % 0x7fffffff;
    return Math.round((this.#seed / 0x3fffffff - 1) * size);
  }

  // GCS_Common.cpp, send_battery_status: without cell readings, what one field cannot hold goes into the next.
  #cells() {
    const millivolts = this.packMillivolts + this.noise(20);
    const cells = millivolts > 0xfffe ? [0xfffe, millivolts - 0xfffe] : [millivolts];
    return [...cells, ...Array(10 - cells.length).fill(0xffff)];
  }

  /** @param {number} unit */
  #imu(unit) {
    return {
      xacc: this.noise(20), yacc: this.noise(20), zacc: this.noise(20) - 1000,
      xgyro: this.noise(10), ygyro: this.noise(10), zgyro: this.noise(10),
      xmag: this.failed.has(`mag${unit}`) ? 30000 : 210 + this.noise(5), ymag: this.noise(5), zmag: 430 + this.noise(5),
    };
  }

  /** @param {number} unit */
  #baro(unit) {
    this.pressureReadings++;
    return { pressAbs: 1001.3 + (this.failed.has(`baro${unit}`) ? 0 : this.noise(300) / 1e4), temperature: 2500 };
  }

  /** @param {number} unit */
  #gnss(unit) {
    const fixType = this.failed.has(`gnss${unit}`) ? 1 : 3;
    return { fixType, lat: 47e7 + this.noise(20), lon: 8e7 + this.noise(20), alt: 1e5 + this.noise(200), satellitesVisible: 12 };
  }
}
