using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Benchmarks.Onboard;

/// <summary>Says in MAVLink what ArduCopter would say of simulated samples.</summary>
/// <param name="isTlog">Each frame then follows its time.</param>
internal sealed class MavlinkEncoder(bool isTlog)
{
    private const byte Auto = 3;
    private const int Motors = 8;
    private const long TlogEpochUs = 1_700_000_000_000_000;

    private static readonly MessageId[] Imus = [MessageId.ScaledImu, MessageId.ScaledImu2, MessageId.ScaledImu3];
    private static readonly MessageId[] Pressures =
        [MessageId.ScaledPressure, MessageId.ScaledPressure2, MessageId.ScaledPressure3];

    // The simulator's octocopter: its motors are numbered clockwise, which is ArduPilot's frame type 14.
    private static readonly (string Name, double Value)[] Octocopter =
    [
        ("FRAME_CLASS", 3), ("FRAME_TYPE", 14), ("MOT_PWM_MIN", 1000), ("MOT_PWM_MAX", 2000), ("MOT_SPIN_MIN", 0),
        ("MOT_SPIN_MAX", 1), ("MOT_THST_EXPO", Powerplant.Expo),
        .. Enumerable.Range(1, Motors).Select(output => ($"SERVO{output}_FUNCTION", 32.0 + output)),
    ];

    private readonly byte[] _payload = new byte[52];
    private readonly Sample[] _latest = new Sample[ComponentId.SlotCount];
    private byte _sequence;

    public ArrayBufferWriter<byte> Frames { get; } = new();

    public void Add(in Sample sample)
    {
        var (unit, timeS) = (sample.Source.Index, sample.TimeS);
        _latest[sample.Source.Slot] = sample;
        switch (sample.Source.Kind)
        {
            case ComponentKind.Vehicle:
                Send(timeS, MessageId.ExtendedSysState, Put(1, (byte)(sample.Airborne == true ? 2 : 1)));
                ((ReadOnlySpan<byte>)[Auto, 0, 0, 0, 2, 3, (byte)(sample.Armed == true ? 0x81 : 1), 4]).CopyTo(_payload);
                Send(timeS, MessageId.Heartbeat, Put(8, (byte)3));
                break;

            // The simulator gives an instant's accelerometers first, and one message carries both.
            case ComponentKind.Gyro:
                Put(0, (uint)(timeS * 1e3));
                PutShorts(4, _latest[new ComponentId(ComponentKind.Accel, unit).Slot].Vector * (1e3 / Atmosphere.GravityMps2));
                PutShorts(10, sample.Vector * 1e3);
                Send(timeS, Imus[unit], PutShorts(16, _latest[new ComponentId(ComponentKind.Mag, unit).Slot].Vector * 10));
                break;
            case ComponentKind.Baro:
                Put(0, (uint)(timeS * 1e3));
                Put(4, (float)(sample.PressurePa / 100));
                Send(timeS, Pressures[unit], Put(12, (short)(sample.TemperatureC * 100)));
                break;
            case ComponentKind.Gnss:
                Send(timeS, unit == 0 ? MessageId.GpsRawInt : MessageId.Gps2Raw, PutFix(sample, speedAt: unit == 0 ? 24 : 28));
                break;
            case ComponentKind.Battery:
                _payload.AsSpan(10, 20).Fill(byte.MaxValue);
                Put(10, (ushort)(sample.VoltageV * 1e3));
                Put(30, (short)(sample.CurrentA * 100));
                Put(32, (byte)unit);
                Send(timeS, MessageId.BatteryStatus, Put(35, (byte)(sample.RemainingFraction * 100)));
                break;
            case ComponentKind.Link:
                Put(0, Subsystems.RcReceiver);
                Put(4, Subsystems.RcReceiver);
                Put(8, sample.IsUp ? Subsystems.RcReceiver : default);
                Send(timeS, MessageId.SysStatus, Put(14, ushort.MaxValue));
                break;
            default:
                AddOfAirframe(sample);
                break;
        }
    }

    private void AddOfAirframe(in Sample sample)
    {
        var timeS = sample.TimeS;
        switch (sample.Source.Kind)
        {
            case ComponentKind.Motor when sample.Source.Index == Motors - 1:
                Put(0, (uint)(long)(timeS * 1e6));
                for (var motor = 0; motor < Motors; motor++)
                {
                    Put(4 + 2 * motor, (ushort)(1000 + 1000 * _latest[new ComponentId(ComponentKind.Motor, motor).Slot][0]));
                }

                Send(timeS, MessageId.ServoOutputRaw, length: 21);
                break;
            case ComponentKind.Attitude:
                Put(0, (uint)(timeS * 1e3));
                Send(timeS, MessageId.Attitude, PutFloats(4, sample[0], sample[1], sample[2]));
                break;
            case ComponentKind.Target:
                var (w, x, y, z) = Rotation.FromEuler(sample[0], sample[1], sample[2]);
                Put(0, (uint)(timeS * 1e3));
                Send(timeS, MessageId.AttitudeTarget, PutFloats(4, w, x, y, z));
                break;
            case ComponentKind.Airframe:
                Send(timeS, MessageId.Vibration, PutFloats(8, sample[0], sample[0], sample[0]));
                break;
            case ComponentKind.Position:
                Put(0, (uint)(timeS * 1e3));
                PutPlace(4, sample);
                Send(timeS, MessageId.GlobalPositionInt, Put(16, (int)(sample[2] * 1e3)));
                break;
            case ComponentKind.Home:
                Send(timeS, MessageId.HomePosition, PutPlace(0, sample));
                break;
            case ComponentKind.Frame:
                SendParameters(timeS);
                break;
        }
    }

    private void SendParameters(double timeS)
    {
        const byte Real32 = 9;
        foreach (var (index, (name, value)) in Octocopter.Index())
        {
            PutFloats(0, value);
            Put(4, (ushort)Octocopter.Length);
            Put(6, (ushort)index);
            Encoding.ASCII.GetBytes(name, _payload.AsSpan(8));
            Send(timeS, MessageId.ParamValue, Put(24, Real32));
        }
    }

    private int PutPlace(int offset, in Sample sample) => Put(Put(offset, (int)(sample[0] * 1e7)), (int)(sample[1] * 1e7));

    private int PutFloats(int offset, params ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            offset = Put(offset, (float)value);
        }

        return offset;
    }

    private int PutFix(in Sample sample, int speedAt)
    {
        var fix = sample.GnssReading;
        var courseDeg = double.RadiansToDegrees(Math.Atan2(fix.VelocityNedMps.Y, fix.VelocityNedMps.X));
        Put(0, (long)(sample.TimeS * 1e6));
        Put(8, (int)(fix.LatitudeDeg * 1e7));
        Put(12, (int)(fix.LongitudeDeg * 1e7));
        Put(16, (int)(fix.AltitudeM * 1e3));
        Put(speedAt, (ushort)(fix.GroundSpeedMps * 100));
        Put(speedAt + 2, (ushort)((courseDeg + 360) % 360 * 100));
        Put(speedAt + 4, (byte)fix.Fix);
        return Put(speedAt + 5, (byte)fix.Satellites);
    }

    private int PutShorts(int offset, Vec3 value)
    {
        Put(offset, (short)Math.Round(value.X));
        Put(offset + 2, (short)Math.Round(value.Y));
        return Put(offset + 4, (short)Math.Round(value.Z));
    }

    /// <returns>Where the field ends.</returns>
    private int Put<T>(int offset, T value)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value));
        bytes.CopyTo(_payload.AsSpan(offset));
        return offset + bytes.Length;
    }

    private void Send(double timeS, MessageId id, int length)
    {
        if (isTlog)
        {
            BinaryPrimitives.WriteInt64BigEndian(Frames.GetSpan(sizeof(long)), TlogEpochUs + (long)Math.Round(timeS * 1e6));
            Frames.Advance(sizeof(long));
        }

        Frames.Write(
            [Frame.Version2Marker, (byte)length, (byte)0, (byte)0, _sequence++, (byte)1, (byte)1, (byte)id, (byte)0, (byte)0]);
        Frames.Write(_payload.AsSpan(0, length));
        var checksum = Crc16.Of(Frames.WrittenSpan[^(9 + length)..], MessageCatalogue.ChecksumSeed(id)!.Value);
        Frames.Write([(byte)checksum, (byte)(checksum >> 8)]);
        Array.Clear(_payload);
    }
}
