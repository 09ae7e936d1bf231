using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Reliability.Propulsion;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Flight;

/// <summary>
/// The motors, and a mixer that shares thrust and torque among them. Its integrators are taken to have made up for a weak motor
/// as far as the limits allow, and like an autopilot's it gives up yaw first, then height, and tilt last.
/// </summary>
internal sealed class Powerplant
{
    public const double Expo = 0.65;

    // The angular acceleration that the hover thrust gives at the end of an arm, and through the rotors' drag.
    private const double TiltGainRadPerS2 = 120;
    private const double YawGainRadPerS2 = 20;

    private const int Sweeps = 12;

    // A wing's drag, and what its engine adds at full throttle.
    private const double GlideMps2 = 1.5;
    private const double FullPullMps2 = 5.1;

    private static readonly double[] Priorities = [1, 10, 10, 0.1];

    private readonly Func<int, double, double> _effectiveness;
    private readonly double _hoverShare;
    private readonly Vec3 _trim;
    private readonly double[] _lifts;
    private readonly double[] _most;

    /// <param name="effectiveness">Of a motor at a time: 1 for a sound one.</param>
    public Powerplant(FlightOptions options, Dice dice, Func<int, double, double> effectiveness)
    {
        // An offset centre of gravity and a twisted arm.
        (_effectiveness, _hoverShare, _trim) = (effectiveness, dice.Between(0.3, 0.42), dice.Tolerance3(0.04));
        var rotors = options.Airframe == Airframe.Multicopter ? options.Motors : 0;
        Rotors =
        [
            .. from index in Enumerable.Range(0, rotors)
               let bearing = (2 * index + 1.0) / rotors
               select new Rotor(Math.Sqrt(2) * double.CosPi(bearing), Math.Sqrt(2) * double.SinPi(bearing), 1 - index % 2 * 2),
        ];
        (_lifts, _most, Commands) = (new double[rotors], new double[rotors], new double[options.Motors]);
    }

    /// <summary>Evenly spaced, clockwise from the front right.</summary>
    public Rotor[] Rotors { get; }

    public double[] Commands { get; }

    /// <summary>The command that asks a motor for this share of its thrust.</summary>
    public static double CommandFor(double thrust, double expo) =>
        thrust <= 0 ? 0 : Math.Min(1, 2 * thrust / (1 - expo + Math.Sqrt((1 - expo) * (1 - expo) + 4 * expo * thrust)));

    public void Idle(double throttle) => Array.Fill(Commands, throttle);

    /// <returns>What a fault leaves missing of the lift, in g, and of the angular acceleration.</returns>
    public (double LiftG, Vec3 TurnRadPerS2) Mix(double timeS, double liftG, Vec3 turnRadPerS2)
    {
        var torque = _trim * liftG
            + new Vec3(turnRadPerS2.X / TiltGainRadPerS2, turnRadPerS2.Y / TiltGainRadPerS2, turnRadPerS2.Z / YawGainRadPerS2);
        Span<double> missing = [liftG, torque.X, torque.Y, torque.Z];
        var (isSound, count) = (true, Rotors.Length);
        for (var index = 0; index < count; index++)
        {
            var rotor = Rotors[index];
            _most[index] = _effectiveness(index, timeS) / _hoverShare;
            isSound &= _effectiveness(index, timeS) == 1;
            _lifts[index] = 0;
            Move(index, liftG + torque.Dot(new Vec3(rotor[1], rotor[2], rotor[3])), missing);
        }

        for (var turn = 0; turn < Sweeps * count; turn++)
        {
            var (index, pull, weight) = (turn % count, 0.0, 0.0);
            for (var axis = 0; axis < missing.Length; axis++)
            {
                pull += Priorities[axis] * Rotors[index][axis] * missing[axis];
                weight += Priorities[axis] * Rotors[index][axis] * Rotors[index][axis];
            }

            Move(index, _lifts[index] + count * pull / weight, missing);
        }

        for (var index = 0; index < count; index++)
        {
            Commands[index] = _most[index] > 0 ? CommandFor(_lifts[index] / _most[index], Expo) : 1;
        }

        // The pilot's wildest demands are more than any motors give. A sound aircraft is allowed them.
        return isSound
            ? default
            : (missing[0], new Vec3(missing[1] * TiltGainRadPerS2, missing[2] * TiltGainRadPerS2, missing[3] * YawGainRadPerS2));
    }

    /// <returns>The most forward force that a wing's faulty engine leaves it; infinite with a sound one.</returns>
    public double Pull(double timeS, double wantedMps2)
    {
        var effectiveness = Commands.Length > 0 ? _effectiveness(0, timeS) : 1;
        Idle(effectiveness > 0 ? Math.Clamp((wantedMps2 + GlideMps2) / (FullPullMps2 * effectiveness), 0, 1) : 1);
        return effectiveness == 1 ? double.PositiveInfinity : FullPullMps2 * effectiveness - GlideMps2;
    }

    private void Move(int index, double lift, Span<double> missing)
    {
        var change = Math.Clamp(lift, 0, _most[index]) - _lifts[index];
        _lifts[index] += change;
        for (var axis = 0; axis < missing.Length; axis++)
        {
            missing[axis] -= change * Rotors[index][axis] / Rotors.Length;
        }
    }
}
