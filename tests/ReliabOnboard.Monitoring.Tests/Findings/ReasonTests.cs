using System.Globalization;
using System.Text.RegularExpressions;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;
using ReliabOnboard.Simulation.Campaigns;

namespace ReliabOnboard.Monitoring.Tests.Findings;

/// <summary>A fault of a known size must come back as that figure, in the unit that the reason names.</summary>
public sealed partial class ReasonTests
{
    private static readonly Hover Triple = new() { DurationS = 30 };
    private static readonly Hover Twin = Triple with { Imus = 2, Mags = 2, Baros = 2 };
    private static readonly Hover Lone = Triple with { Imus = 1, Mags = 1, Baros = 1, Receivers = 1 };

    // At 100 m a metre is 11.9 Pa. The field is 21 µT north and 43 µT down: 47.9 in all.
    private static readonly (Symptom Symptom, string Unit, Func<IEnumerable<Sample>> Flight, double Figure, string In)[] Cases =
    [
        (Symptom.Dropouts, "gyro1", () => Triple.Samples().With("gyro1 dropouts 50% at 10s"), 50, "%"),
        (Symptom.OutOfRange, "baro1", () => Triple.Samples().With("baro1 bias 50000Pa at 20s"), 150_160, "Pa"),
        (Symptom.Saturated, "accel1", () => Triple.Samples().Change("accel1", 20, Clipped), 9.3, "m/s²"),
        (Symptom.Noisy, "baro2", () => Triple.Samples().With("baro2 noise 100Pa at 20s"), 100, "Pa"),
        (Symptom.Outvoted, "gyro1", () => Triple.Samples().With("gyro1 bias 0.3rad/s on x at 20s"), 0.3, "rad/s"),
        (Symptom.Outvoted, "gnss1",
            () => (Triple with { Receivers = 3 }).Samples().With("gnss1 jump 60m on down at 20s"), 60, "m"),
        (Symptom.Tied, "baro1",
            () => (Twin with { Imus = 0, Receivers = 0 }).Samples().With("baro1 bias 300Pa at 20s"), 300, "Pa"),
        (Symptom.LostTie, "mag1", () => Twin.Samples().With("mag1 bias 40uT on y at 20s"), 40, "µT"),
        (Symptom.LostTie, "gnss1", () => Twin.Samples().With("gnss1 jump 60m on down at 20s"), 60, "m"),
        (Symptom.Implausible, "baro0", () => Lone.Samples().With("baro0 bias 400Pa at 20s"), 400, "Pa"),
        (Symptom.Implausible, "gnss0", () => Lone.Samples().With("gnss0 jump 60m on north at 20s"), 60, "m"),
        (Symptom.FieldChanged, "mag0", () => Lone.Samples().With("mag0 bias 40uT on z at 20s"), 85.6 - 47.9, "µT"),
        (Symptom.ImpossibleField, "mag1", () => Twin.Samples().Change("mag1", 0, Doubled), 2 * 47.9, "µT"),
        (Symptom.ImpossibleClimb, "baro0",
            () => (Lone with { Receivers = 0 }).Samples().With("baro0 bias -6000Pa at 20s"), 6000, "Pa"),
        (Symptom.PitotBlocked, "airspeed0", () => new Circuit().Samples().With("airspeed0 bias 15m/s at 70s"), 15, "m/s"),
        (Symptom.TooSlow, "gyro0", () => new LinkVariant(2, false, false).Apply(Lone.Samples(), 0), 2, "Hz"),
        (Symptom.BatterySag, "battery0", () => Lone.Samples().Change("battery0", 20, pack => pack.WithChannel(0, 12)), 12, "V"),
        (Symptom.BatteryDropout, "battery0", () => Lone.Samples().Change("battery0", 20, pack => pack.WithChannel(0, 5)), 5, "V"),
    ];

    public static TheoryData<int> CaseNumbers => [.. Enumerable.Range(0, Cases.Length)];

    [Theory]
    [MemberData(nameof(CaseNumbers))]
    public void The_figure_is_the_size_of_the_fault(int number)
    {
        var (symptom, unit, flight, figure, expectedUnit) = Cases[number];
        var wording = Wording(Describe(symptom, ComponentId.Named(unit).Description, amount: 1));

        var reason = new MonitorRun(flight()).Of(unit).First(change => Wording(change.Reason) == wording).Reason;

        // Noise and loss are running estimates, given as soon as they pass their limits.
        var (said, margin) = (Figure().Match(reason), symptom is Symptom.Noisy or Symptom.Dropouts ? 0.7 : 0.2);
        Assert.Equal(expectedUnit, said.Groups[2].Value);
        Assert.Equal(figure, double.Parse(said.Groups[1].Value, CultureInfo.InvariantCulture), margin * figure);
    }

    [Fact]
    public void Every_symptom_that_gives_an_amount_has_a_case() => Assert.Equal(
        Enum.GetValues<Symptom>().Where(symptom => symptom != Symptom.None && GivesAnAmount(symptom)),
        Cases.Select(row => row.Symptom).Distinct().Order());

    [Theory]
    [InlineData("mag0 silent at 20s")]
    [InlineData("baro0 frozen at 20s")]
    [InlineData("gyro0 frozen-axis on y at 20s")]
    [InlineData("gnss0 no-fix at 20s")]
    [InlineData("link0 down at 20s")]
    public void A_duration_is_in_seconds_since_the_fault_began(string fault)
    {
        var failure = new MonitorRun(Triple.Samples().With(fault)).Failure(fault.Split(' ')[0]);

        var said = Figure().Match(failure.Reason);
        Assert.Equal("s", said.Groups[2].Value);
        Assert.Equal(failure.TimeS - 20, double.Parse(said.Groups[1].Value, CultureInfo.InvariantCulture), 0.16);
    }

    private static bool GivesAnAmount(Symptom symptom) =>
        Figure().Match(Describe(symptom, BaroKind.Description, 1)).Value
        != Figure().Match(Describe(symptom, BaroKind.Description, 2)).Value;

    private static string Describe(Symptom symptom, KindDescription kind, double amount) =>
        FindingText.Describe(Finding.Fault(symptom, onsetS: 0, amount) with { Axis = 2 }, kind, nowS: 1);

    private static string Wording(string reason) => Figure().Replace(reason, "");

    private static Sample Clipped(Sample accel) => accel.WithChannel(2, Math.Max(accel[2] + 0.4, -9.3));

    private static Sample Doubled(Sample mag) => Sample.OfVector(mag.TimeS, mag.Source, mag.Vector * 2);

    [GeneratedRegex(@"(?<= )(-?[\d.]+) ([^ ,;]+)")]
    private static partial Regex Figure();
}
