namespace ReliabOnboard.Simulation.Flight;

internal enum Airframe { Multicopter, FixedWing }

/// <summary>What flies and for how long. The seed decides all else: place, weather, route, and each sensor's errors.</summary>
internal sealed record FlightOptions
{
    public const double BatteryHz = 5;

    public long Seed { get; init; } = 1;

    public Airframe Airframe { get; init; }

    /// <summary>From power-on to standing on the ground again, give or take a few seconds.</summary>
    public double DurationS { get; init; } = 300;

    public int Imus { get; init; } = 3;

    public int Magnetometers { get; init; } = 3;

    public int Barometers { get; init; } = 3;

    public int GnssReceivers { get; init; } = 2;

    public int Batteries { get; init; } = 2;

    /// <summary>With none, the autopilot reports only its sensors. A wing has one at most.</summary>
    public int Motors { get; init; }

    /// <summary>When it flies on emulated chips: the I²C buses that they are dealt out over.</summary>
    public int Buses { get; init; } = 3;

    /// <summary>What a companion computer gets over MAVLink, and what most logs hold.</summary>
    public double ImuHz { get; init; } = 50;

    public double MagHz { get; init; } = 10;

    /// <summary>Of the barometers, and of a fixed wing's airspeed sensor.</summary>
    public double BaroHz { get; init; } = 10;

    public double GnssHz { get; init; } = 5;
}
