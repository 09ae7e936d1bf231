using System.Device.Spi;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

/// <summary>
/// MEMSIC's magnetometer. Its bridges have an offset that can exceed the earth's field and drifts with temperature, so a coil
/// reverses them between measurements, and half the difference of the last two is the field. Polls take turns to pulse the
/// coil and to start a measurement, which gives each its time without a wait.
/// </summary>
internal sealed class Mmc5983Ma(Registers registers)
{
    private const byte Out = 0x00;
    private const byte Status = 0x08;
    private const byte Control0 = 0x09;
    private const byte Control1 = 0x0A;
    private const byte ProductId = 0x2F;

    private const byte Id = 0x30;
    private const byte Done = 0x01;
    private const byte TakeMeasurement = 0x01;
    private const byte SetPulse = 0x08;
    private const byte ResetPulse = 0x10;
    private const byte SoftReset = 0x80;

    private const int StartUpMs = 15;
    private const double UtPerCount = 100.0 / 16_384;

    // A measurement takes 8 ms, so at the fastest rate one late poll may find it unfinished. More means that it was lost.
    private const int PollsToWait = 2;

    private Step _next = Step.Pulse;
    private bool _isSet;
    private int _waits;
    private Vec3? _previous;

    private enum Step { Pulse, Measure, Collect }

    public static Chip Chip { get; } = new("mmc5983ma", [ComponentKind.Mag], [0x30], FastestHz: 50, Measure (registers, _) =>
    {
        registers[Control1] = SoftReset;
        Thread.Sleep(StartUpMs);

        // Its settings cannot be read back, and stay as they are at power-on. This still catches a stuck bus.
        registers.Keep(ProductId, Id);
        return new Mmc5983Ma(registers).Read;
    })
    {
        Id = new ChipId(ProductId, Id),
        Spi = new SpiFraming(SpiMode.Mode0),
        PollsPerReading = 2,
    };

    private Measurement? Read()
    {
        // After a failed transfer the polarity is in doubt, so it begins again unless the step is finished.
        var (step, previous) = (_next, _previous);
        (_next, _previous) = (Step.Pulse, null);
        if (step == Step.Measure)
        {
            registers[Control0] = TakeMeasurement;
            (_next, _previous, _waits) = (Step.Collect, previous, 0);
            return null;
        }

        var counts = step == Step.Collect ? Collect() : null;
        if (step == Step.Collect && counts is null && ++_waits < PollsToWait)
        {
            (_next, _previous) = (Step.Collect, previous);
            return null;
        }

        var field = (_isSet ? counts - previous : previous - counts) * (UtPerCount / 2);
        _isSet = !_isSet;
        registers[Control0] = _isSet ? SetPulse : ResetPulse;
        (_next, _previous) = (Step.Measure, counts);

        // Its Z points into the board, which makes its axes left-handed.
        return field is { } value ? new Measurement { FieldUt = value with { Z = -value.Z } } : null;
    }

    // 18 bits an axis, with the lowest two of each in a seventh byte.
    private Vec3? Collect()
    {
        if ((registers[Status] & Done) == 0)
        {
            return null;
        }

        var data = registers.Read(Out, stackalloc byte[7]);
        return new Vec3(Axis(data, 0), Axis(data, 1), Axis(data, 2));

        static int Axis(ReadOnlySpan<byte> data, int axis) =>
            data[2 * axis] << 10 | data[2 * axis + 1] << 2 | data[6] >> 6 - 2 * axis & 0x03;
    }
}
