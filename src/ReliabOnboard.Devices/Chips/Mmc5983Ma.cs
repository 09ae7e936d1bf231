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

    private Step _next = Step.Begin;
    private bool _isSet;
    private bool _wasDone;
    private Vec3? _previous;

    // A measurement takes 8 ms, so at the fastest rate one early poll may find it unfinished. More means that it was lost.
    private enum Step { Begin, Measure, Collect, CollectLate }

    private bool IsDone => (registers[Status] & Done) != 0;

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

    // 18 bits an axis, with the lowest two of each in a seventh byte.
    private static int Axis(ReadOnlySpan<byte> data, int axis) =>
        data[2 * axis] << 10 | data[2 * axis + 1] << 2 | data[6] >> 6 - 2 * axis & 0x03;

    private Measurement? Read()
    {
        // After a failed transfer the polarity is in doubt, so it begins again unless the step is finished.
        (var step, _next) = (_next, Step.Begin);
        switch (step)
        {
            case Step.Measure:
                StartMeasuring();
                return null;
            case Step.Collect or Step.CollectLate when IsDone:
                return Collect();
            case Step.Collect:
                _next = Step.CollectLate;
                return null;
            default:
                Reverse(previous: null);
                return null;
        }
    }

    // The flag stays up until the next measurement. A reset clears it, and undoes the last pulse.
    private void StartMeasuring()
    {
        (var wasDone, _wasDone) = (_wasDone, IsDone);
        if (wasDone && !_wasDone)
        {
            throw new ChipResetException();
        }

        registers[Control0] = TakeMeasurement;
        _next = Step.Collect;
    }

    private Measurement? Collect()
    {
        var data = registers.Read(Out, stackalloc byte[7]);
        var counts = new Vec3(Axis(data, 0), Axis(data, 1), Axis(data, 2));
        var field = (_isSet ? counts - _previous : _previous - counts) * (UtPerCount / 2);
        Reverse(previous: counts);

        // Its Z points into the board, which makes its axes left-handed.
        return field is { } value ? new Measurement { FieldUt = value with { Z = -value.Z } } : null;
    }

    private void Reverse(Vec3? previous)
    {
        _isSet = !_isSet;
        registers[Control0] = _isSet ? SetPulse : ResetPulse;
        (_next, _previous) = (Step.Measure, previous);
    }
}
