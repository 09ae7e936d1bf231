using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Airframes;

/// <summary>Turns an autopilot's outputs into samples of its motors, and describes the frame that they belong to.</summary>
internal sealed class MotorFeed(Action<Sample> emit)
{
    public const int Outputs = 16;

    // A recording that starts late, or a monitor that has restarted, must learn the frame too.
    private const double DescribeEveryS = 5;

    private const double RpmFreshS = 1;

    private readonly (double Rpm, double TimeS)[] _escs = new (double, double)[Outputs];
    private readonly BankFinder _bank = new();
    private double _describedS = double.NaN;

    public MotorLayout? Layout
    {
        get;
        set => (field, _describedS) = (value, double.NaN);
    }

    public (double LatitudeDeg, double LongitudeDeg)? Home { get; private set; }

    public void NoteHome(double latitudeDeg, double longitudeDeg)
    {
        if (Math.Abs(latitudeDeg) + Math.Abs(longitudeDeg) > 0 && Home != (latitudeDeg, longitudeDeg))
        {
            (Home, _describedS) = ((latitudeDeg, longitudeDeg), double.NaN);
        }
    }

    /// <param name="esc">ArduPilot numbers them by output, and PX4 by motor.</param>
    public void NoteRpm(double timeS, int esc, double rpm)
    {
        // An ESC that has never turned is not there.
        if (esc is >= 0 and < Outputs && (Math.Abs(rpm) > 0 || _escs[esc].TimeS > 0))
        {
            _escs[esc] = (Math.Abs(rpm), timeS);
        }
    }

    /// <summary>Call with something that comes steadily.</summary>
    public void Describe(double timeS)
    {
        if (Math.Abs(timeS - _describedS) < DescribeEveryS)
        {
            return;
        }

        _describedS = timeS;
        if (Home is var (latitudeDeg, longitudeDeg))
        {
            emit(FlightSamples.Home(timeS, latitudeDeg, longitudeDeg));
        }

        if (Layout is { } layout)
        {
            emit(FlightSamples.Frame(timeS, layout.Rotors.Count, layout.Engines.Count, layout.HasWing, layout.Expo));
            for (var rotor = 0; rotor < layout.Places.Count; rotor++)
            {
                var (forward, right, spin) = layout.Places[rotor];
                emit(FlightSamples.Rotor(timeS, rotor, forward, right, spin));
            }

            emit(FlightSamples.Homing(timeS, layout.Homing));
        }
    }

    /// <param name="outputs">As they go to the ESCs; NaN for those that the source leaves out.</param>
    public void AcceptOutputs(double timeS, int bank, ReadOnlySpan<double> outputs)
    {
        if (Layout is not { } layout || !(layout.IsBankUnknown ? _bank.Drives(layout, bank, outputs) : bank == 0))
        {
            return;
        }

        for (var motor = 0; motor < layout.Count; motor++)
        {
            if (layout[motor] is { Channel: >= 0 } output && outputs[output.Channel] >= 0)
            {
                Emit(timeS, motor, output.CommandOf(outputs[output.Channel]), layout.IsBankUnknown ? motor : output.Channel);
            }
        }
    }

    /// <param name="thrusts">PX4's actuators before its thrust curve, from 0 to 1. NaN is a stopped motor.</param>
    public void AcceptThrusts(double timeS, ReadOnlySpan<double> thrusts)
    {
        for (var motor = 0; motor < Layout?.Actuators.Count; motor++)
        {
            var (thrust, expo) = (Math.Min(1, double.MaxNumber(0, thrusts[Layout.Actuators[motor]])), Layout.Expo);
            var command = thrust == 0 ? 0 : 2 * thrust / (1 - expo + Math.Sqrt((1 - expo) * (1 - expo) + 4 * expo * thrust));
            Emit(timeS, motor, command, Layout.Actuators[motor]);
        }
    }

    private void Emit(double timeS, int motor, double command, int esc)
    {
        var isFresh = _escs[esc].TimeS > 0 && timeS - _escs[esc].TimeS < RpmFreshS;
        emit(FlightSamples.Motor(timeS, motor, Math.Round(command, 4), isFresh ? Math.Round(_escs[esc].Rpm) : double.NaN));
    }
}
