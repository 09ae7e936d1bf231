using MathNet.Numerics;

namespace ReliabOnboard.Reliability.Design;

/// <summary>Something that maintenance does to a unit.</summary>
internal readonly record struct Activity(double Hours, double CostPerHour);

/// <summary>A replaceable unit with an imperfect built-in test after each flight. Times are hours in one renewal cycle.</summary>
/// <param name="Alpha">The chance that the test condemns a good unit.</param>
/// <param name="Beta">The chance that it passes a failed one.</param>
internal sealed record TestedUnit(string Name, double RatePerHour, double FlightHours, double Alpha, double Beta)
{
    public double SpareDelayHours { get; init; }

    /// <summary>The scheduled stop, within which a replacement costs no waiting.</summary>
    public double StopHours { get; init; }

    public Activity Test { get; init; }

    /// <summary>Removal and fitting.</summary>
    public Activity Swap { get; init; }

    public Activity FalseRepair { get; init; }

    public Activity Repair { get; init; }

    /// <summary>M1.</summary>
    public double WorkingHours => FailsInFlight / (RatePerHour * EndsCycle);

    /// <summary>M2: the rest of the flight in which it fails, and the flights until a test notices.</summary>
    public double HiddenHours => FlightHours * (RestOfFlight + FailsInFlight * Beta / (1 - Beta)) / EndsCycle;

    /// <summary>M5.</summary>
    public double WaitingHours => Math.Max(0, SpareDelayHours + Test.Hours + Swap.Hours - StopHours);

    public Readiness Readiness => new(
        WorkingHours / CycleHours,
        (1 - Beta) * Survives / (1 - Beta * Survives),
        (WorkingHours + WaitingHours) / CycleHours,
        (WorkingHours + HiddenHours) / CycleHours,
        CostPerCycle / CycleHours);

    /// <summary>M0.</summary>
    private double CycleHours => WorkingHours + HiddenHours + WaitingHours;

    private double Exposure => RatePerHour * FlightHours;

    private double Survives => Math.Exp(-Exposure);

    private double FailsInFlight => -SpecialFunctions.Expm1(-Exposure);

    // A flight that a working unit begins is its last: it fails, or is condemned wrongly.
    private double EndsCycle => FailsInFlight + Alpha * Survives;

    // 1 − (1 − e⁻ˣ)/x, by its series where the subtraction would lose the digits.
    private double RestOfFlight =>
        Exposure < 1e-4 ? Exposure / 2 * (1 - Exposure / 3 * (1 - Exposure / 4)) : 1 - FailsInFlight / Exposure;

    private double CostPerCycle =>
        CostOf(Test) * (WorkingHours + HiddenHours) / FlightHours + CostOf(Swap)
        + (CostOf(FalseRepair) * Alpha * Survives + CostOf(Repair) * FailsInFlight) / EndsCycle;

    private static double CostOf(Activity activity) => activity.Hours * activity.CostPerHour;
}
