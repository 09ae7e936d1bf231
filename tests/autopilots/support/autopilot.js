import {
  common, minimal, standard, MavLinkPacketParser, MavLinkPacketSplitter, MavLinkProtocolV1, MavLinkProtocolV2,
} from 'node-mavlink';
import { make, Sensors } from './sensors.js';

const { MavCmd, MavResult, MavLandedState } = common;
const REGISTRY = { ...minimal.REGISTRY, ...common.REGISTRY };

// Slower than was asked for, to spare a busy test machine.
const TICK_MS = 50;

/**
 * @typedef {object} Options
 * @property {import('./firmwares.js').Firmware} firmware
 * @property {1 | 2} [version]
 * @property {Buffer} [key] It signs with this, and ignores what is not signed with it.
 * @typedef {'obey' | 'refuse' | 'lose' | 'accept only'} Reply
 */

/** A stand-in autopilot. Like a real one on a fresh port, it sends only heartbeats until it is asked for more. */
export class Autopilot {
  system = 7;
  sensors = new Sensors();
  flying = false;
  inFailsafe = false;
  /** To each mode command in turn; after them it obeys. */
  replies = /** @type {Reply[]} */ ([]);
  heartbeatMs = 500;
  /** The mission item that it is flying. */
  item = 2;
  /** For PX4: major and minor. */
  release = [1, 16];
  /** Every command but those for messages. */
  commands = /** @type {common.CommandLong[]} */ ([]);
  /** The modes that it was commanded into. */
  obeyed = /** @type {string[]} */ ([]);
  /** Such as "BARO_PRIMARY=1". */
  writes = /** @type {string[]} */ ([]);
  /** The names of the parameters that it was asked for. */
  asked = /** @type {Set<string>} */ (new Set());
  texts = /** @type {string[]} */ ([]);
  packets = /** @type {import('node-mavlink').MavLinkPacket[]} */ ([]);
  /** UTC, which is 0 until a receiver has given it. */
  gnssTimeMs = 0;
  intervalsMs = /** @type {Map<number, number>} */ (new Map());
  write = /** @type {(bytes: Buffer) => void} */ (() => {});
  onTick = () => {};
  /** Returns whether the write is taken. */
  onWrite = () => true;

  #splitter = new MavLinkPacketSplitter();
  #dueMs = /** @type {Map<number, number>} */ (new Map());
  #bootedMs = performance.now() - 60_000;
  #sequence = 0;
  #timer = setInterval(() => this.#tick(), TICK_MS);

  /** @param {Options} options */
  constructor({ firmware, version = 2, key }) {
    this.firmware = firmware;
    this.version = version;
    this.key = key;
    this.mode = Object.keys(firmware.modes)[0];
    this.parameters = { ...firmware.parameters };
    this.mission = firmware.mission ?? [];
    this.#splitter.pipe(new MavLinkPacketParser()).on('data', (packet) => this.#hear(packet));
  }

  /** @param {Buffer} bytes */
  receive(bytes) {
    this.#splitter.write(bytes);
  }

  /** With the framing of MAVLink 2. */
  get askedBytesPerS() {
    return [...this.intervalsMs].reduce((sum, [id, ms]) => sum + ((REGISTRY[id]?.PAYLOAD_LENGTH ?? 28) + 12) * 1000 / ms, 0);
  }

  reboot() {
    this.#bootedMs = performance.now();
    this.intervalsMs.clear();
  }

  stop() {
    clearInterval(this.#timer);
  }

  /** @param {import('node-mavlink').MavLinkData} message */
  send(message, system = this.system, component = 1) {
    this.write(this.frame(message, system, component));
  }

  /** @param {import('node-mavlink').MavLinkData} message */
  frame(message, system = this.system, component = 1, key = this.key) {
    const sequence = this.#sequence++ % 256;
    if (this.version === 1) {
      return new MavLinkProtocolV1(system, component).serialize(message, sequence);
    }
    const protocol = new MavLinkProtocolV2(system, component, key ? MavLinkProtocolV2.IFLAG_SIGNED : 0);
    const frame = protocol.serialize(message, sequence);
    return key ? protocol.sign(frame, 0, key) : frame;
  }

  heartbeat(mode = this.mode) {
    const { MavState, MavModeFlag } = minimal;
    return make(minimal.Heartbeat, {
      type: this.firmware.type,
      autopilot: this.firmware.autopilot,
      baseMode: MavModeFlag.CUSTOM_MODE_ENABLED | (this.flying ? MavModeFlag.SAFETY_ARMED : 0),
      customMode: this.firmware.modes[mode],
      systemStatus: this.inFailsafe ? MavState.CRITICAL : this.flying ? MavState.ACTIVE : MavState.STANDBY,
    });
  }

  #tick() {
    const nowMs = performance.now();
    for (const [id, intervalMs] of [[minimal.Heartbeat.MSG_ID, this.heartbeatMs], ...this.intervalsMs]) {
      if (nowMs >= (this.#dueMs.get(id) ?? 0)) {
        this.#dueMs.set(id, nowMs + intervalMs - TICK_MS / 2);
        const message = this.#stream(id, Math.round(nowMs - this.#bootedMs));
        if (message) {
          this.send(message);
        }
      }
    }
    this.onTick();
  }

  /**
   * @param {number} id
   * @param {number} timeBootMs
   */
  #stream(id, timeBootMs) {
    switch (id) {
      case minimal.Heartbeat.MSG_ID:
        return this.heartbeat();
      case common.ExtendedSysState.MSG_ID:
        return make(common.ExtendedSysState, { landedState: this.#landedState, vtolState: this.#vtolState });
      case common.SystemTime.MSG_ID:
        return make(common.SystemTime, { timeUnixUsec: BigInt(1000 * this.gnssTimeMs), timeBootMs });
      case common.MissionCurrent.MSG_ID:
        return make(common.MissionCurrent, { seq: this.item, total: Math.max(0, this.mission.length - 1) });
      case standard.AutopilotVersion.MSG_ID:
        return make(standard.AutopilotVersion, {
          capabilities: 0n, flightSwVersion: (this.release[0] << 24) | (this.release[1] << 16),
        });
      default:
        return this.sensors.message(id, timeBootMs);
    }
  }

  // ArduPlane/GCS_Mavlink.cpp, landed_state, never says LANDING. PX4's streams/EXTENDED_SYS_STATE.hpp says it from the
  // setpoint, so up to a second before the heartbeat shows the mode.
  get #landedState() {
    const isLanding = this.mode === 'LAND' && this.firmware.type !== minimal.MavType.FIXED_WING;
    return !this.flying ? MavLandedState.ON_GROUND : isLanding ? MavLandedState.LANDING : MavLandedState.IN_AIR;
  }

  // ArduPlane/quadplane.cpp, SLT_Transition::get_mav_vtol_state.
  get #vtolState() {
    const { UNDEFINED, MC, FW } = common.MavVtolState;
    return !this.parameters.Q_ENABLE ? UNDEFINED : this.mode.startsWith('Q') ? MC : FW;
  }

  /** @param {import('node-mavlink').MavLinkPacket} packet */
  #hear(packet) {
    if (this.key && !packet.signature?.matches(this.key)) {
      return;
    }
    this.packets.push(packet);
    const message = packet.protocol.data(packet.payload, REGISTRY[packet.header.msgid]);
    if ('targetSystem' in message && message.targetSystem !== this.system) {
      throw new Error(`a message was addressed to system ${message.targetSystem}`);
    }
    if (message instanceof common.StatusText) {
      this.texts.push(message.text);
    } else if (message instanceof common.CommandLong) {
      this.#command(message);
    } else if (message instanceof common.MissionRequestList) {
      this.send(make(common.MissionCount, { count: this.mission.length }));
    } else if (message instanceof common.MissionRequestInt) {
      this.send(make(common.MissionItemInt, { seq: message.seq, command: this.mission[message.seq] }));
    } else if (message instanceof common.ParamRequestRead) {
      this.asked.add(message.paramId);
      this.#tell(message.paramId);
    } else if (message instanceof common.ParamSet) {
      const value = this.#isBytewise ? packet.payload.readInt32LE(0) : message.paramValue;
      this.writes.push(`${message.paramId}=${value}`);
      if (message.paramId in this.parameters && this.onWrite()) {
        this.parameters[message.paramId] = value;
      }
      this.#tell(message.paramId);
    }
  }

  get #isBytewise() {
    return this.firmware.autopilot === minimal.MavAutopilot.PX4;
  }

  /** @param {string} paramId */
  #tell(paramId) {
    const value = this.parameters[paramId];
    if (value !== undefined) {
      const [paramValue, paramType] = !Number.isInteger(value) ? [value, common.MavParamType.REAL32]
        : this.#isBytewise ? [new Float32Array(Int32Array.of(value).buffer)[0], common.MavParamType.INT32]
        : [value, common.MavParamType.INT8];
      this.send(make(common.ParamValue, { paramId, paramValue, paramType }));
    }
  }

  /** @param {common.CommandLong} command */
  #command(command) {
    /** @param {number} result */
    const answer = (result) => this.send(make(common.CommandAck, { command: command.command, result, targetComponent: 191 }));
    if (command.command === MavCmd.SET_MESSAGE_INTERVAL) {
      this.intervalsMs.set(command._param1, command._param2 / 1000);
      answer(MavResult.ACCEPTED);
      return;
    }
    // Both send any message on request: GCS_Common.cpp, handle_command_request_message; mavlink_stream.h, request_message.
    if (command.command === MavCmd.REQUEST_MESSAGE) {
      const message = this.#stream(command._param1, 0);
      answer(message ? MavResult.ACCEPTED : MavResult.FAILED);
      if (message) {
        this.send(message);
      }
      return;
    }

    this.commands.push(command);
    const [reply, mode] = [this.replies.shift() ?? 'obey', this.firmware.modeFor(command, this.mission)];
    if (reply !== 'lose') {
      answer(mode === undefined ? MavResult.UNSUPPORTED : !mode || reply === 'refuse' ? MavResult.FAILED : MavResult.ACCEPTED);
    }
    if (mode && reply === 'obey' && mode !== this.mode) {
      this.mode = mode;
      this.obeyed.push(mode);
    }
  }
}
