using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Hazards;
using ReliabOnboard.Reliability.Live;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.Tests.Models;

public class AircraftConstructTests
{
    private const string Phases = "phases: {climb: 30min, cruise: 1h, landing: 30min}\n";

    // Each over two hours.
    public static TheoryData<string, string, double> ClosedForms => new()
    {
        { "a: {on_demand: 0.02}", "a == 0", 0.02 },
        { "a: {on_demand: 0.02, rate: 0.1}", "a == 0", 1 - (0.98 * Math.Exp(-0.2)) },
        { "a: {on_demand: 0.02, copies: 2}, b: {rate: 1e-9}", "working(a) == 0 and b == 0", 4e-4 * Close.FailedBy(2e-9) },
        { "a: {rate: 1e-4, test_interval: 50h}", "a == 0", Close.FailedBy(52e-4) },
        { "a: {rate: 1e-4, test_interval: 50h, on_demand: 0.5}", "a == 0", 1 - (0.5 * Math.Exp(-52e-4)) },
        { "a: {wear_out: {shape: 3, scale: 800h, age: 150h}}", "a == 0",
            Close.FailedBy((152 * 152 * 152 - 150 * 150 * 150) / 512e6) },
        { "a: {wear_out: {shape: 0.5, scale: 8h}}", "a == 0", Close.FailedBy(0.5) },
        { "a: {rate: 0.1, wear_out: {shape: 2, scale: 4h, age: 1h}}", "a == 0", Close.FailedBy(0.2 + 0.5) },
        { "a: {rate: 0.1, spares: 1, coverage: 0.9}", "a == 0", 1 - (Math.Exp(-0.2) * (1 + (0.9 * 0.2))) },
        { "a: {rate: 0.1, copies: 2, coverage: 0.9}", "working(a) == 0", CoveredPair(0.2) },
        { "a: {wear_out: {shape: 2, scale: 4h}, copies: 2, coverage: 0.9}", "working(a) == 0", CoveredPair(0.25) },
        { "a: {rate: 0.1, copies: 1, coverage: 0.9}", "working(a) == 0", Close.FailedBy(0.2) },
        { "a: {rate: 0.1, lasts: 10s}", "a == 0", Close.FailedBy(0.2) },
        { "a: {rate: 0.1 * climb + 0.01 * cruise + 0.3 * landing}", "a == 0", Close.FailedBy(0.05 + 0.01 + 0.15) },
        { "a: {rate: 0.1}", "a == 0 and cruise", Close.FailedBy(0.15) },
        { "a: {rate: 0.1}, b: {rate: 0.2}", "(a == 0 and climb) or (b == 0 and landing)", Close.FailedBy(0.05 + 0.4) },

        // It is out when the landing begins, or goes out during it.
        { "a: {rate: 1, lasts: 20min}", "a == 0 and landing", 1 - ((1 - (Close.FailedBy(6) / 4)) * Math.Exp(-0.5)) },
    };

    private static double CoveredPair(double exposure) =>
        1 - Math.Exp(-2 * exposure) - (2 * 0.9 * Math.Exp(-exposure) * Close.FailedBy(exposure));

    private static string Model(string parts, string when) => $"{Phases}parts: {{{parts}}}\nhazards: {{h: {{when: {when}}}}}";

    [Theory]
    [MemberData(nameof(ClosedForms))]
    public void Each_construct_gives_its_closed_form(string parts, string when, double expected)
    {
        var passage = Studies.HazardOf(Model(parts, when)).FirstPassage(2);

        Close.To(expected, passage.Happened);
        Assert.Null(passage.Approximation);
    }

    [Theory]
    [MemberData(nameof(ClosedForms))]
    public void The_bound_for_large_models_covers_each_construct(string parts, string when, double expected)
    {
        var analysis = Studies.Of(Model(parts, when));
        var diagram = new HazardDiagram(analysis.Model.Hazards[0].When, default, analysis.Process);

        Assert.InRange(new OnsetBound(diagram).At(2).Happened, expected * (1 - 1e-9), expected * 1.25);
    }

    [Fact]
    public void Wear_out_that_races_another_failure_is_integrated_to_its_closed_form()
    {
        // The integral of 2t·exp(−t²)·exp(−t) from 0 to 2, by parts and by completing the square.
        var gauss = Math.Exp(0.25) * Math.Sqrt(Math.PI) / 2
            * (MathNet.Numerics.SpecialFunctions.Erf(2.5) - MathNet.Numerics.SpecialFunctions.Erf(0.5));
        var hazard = Studies.HazardOf(Model("a: {wear_out: {shape: 2, scale: 1h}}, b: {rate: 1}", "a == 0 and b == 1"));

        Close.To(1 - Math.Exp(-6) - gauss, hazard.FirstPassage(2).Happened);
    }

    [Fact]
    public void Steps_that_do_not_converge_name_their_error()
    {
        // With a scale of 1 h and the square root's shape, the integral of exp(−u − u²) from 0 to √2.
        var exact = Math.Exp(0.25) * Math.Sqrt(Math.PI) / 2
            * (MathNet.Numerics.SpecialFunctions.Erf(Math.Sqrt(2) + 0.5) - MathNet.Numerics.SpecialFunctions.Erf(0.5));
        var passage =
            Studies.HazardOf(Model("a: {wear_out: {shape: 0.5, scale: 1h}}, b: {rate: 1}", "a == 0 and b == 1")).FirstPassage(2);
        var stated = double.Parse(passage.Approximation!.Split(' ')[^1], System.Globalization.CultureInfo.InvariantCulture);

        Assert.InRange(stated, 1e-10, 1e-3);
        Close.To(exact, passage.Happened, stated);
    }

    [Fact]
    public void A_cause_that_passes_gives_its_victims_back()
    {
        var hazard = Studies.HazardOf("""
            parts: {u: {copies: 2, rate: 0.1}}
            common_causes: {jam: {fails: u, rate: 1, lasts: 20min}}
            conditions: {blind: working(u) == 0}
            hazards: {h: {when: blind}}
            """);
        var survive = 1 - Math.Pow(Close.FailedBy(0.2), 2);

        Close.To(1 - (survive * (1 - (Close.FailedBy(8) / 4))), hazard.Probability(2));
        Close.To(1 - (survive * Math.Exp(-2)), hazard.FirstPassage(2).Happened);
    }

    [Fact]
    public void Error_factors_bound_the_hazard()
    {
        var analysis = Studies.Of(Model(
            "a: {rate: 0.01, test_interval: 8h, error_factor: 3}, b: {on_demand: 0.1, error_factor: 2}", "a == 0 and b == 0"));
        var bounds = analysis.BoundsOf(analysis.Hazards[0], 2)!;

        Close.To(Close.FailedBy(0.1 / 3) * 0.05, bounds.Low);
        Close.To(Close.FailedBy(0.3) * 0.2, bounds.High);
    }

    [Fact]
    public void In_flight_phases_and_age_count_from_take_off()
    {
        var live = new LiveModel(ModelFile.Parse(
            Model("a: {rate: 0.1 * landing}, b: {wear_out: {shape: 2, scale: 10h}}", "a == 0 or (b == 0 and not climb)"), "m"));

        live.Update(live.Model.InitialState(), 1, flownHours: 1);

        Close.To(Close.FailedBy(0.05 + 0.03), live.Hazards[0].Risk().Probability);
    }

    [Theory]
    [InlineData("target: 1e-4", 1e-4, "Acceptable")]
    [InlineData("target: 0.99e-4", 0.99e-4, "Unacceptable")]
    [InlineData("sail: 2, severity: 10", 1e-3, "Acceptable")]
    [InlineData("sail: 4", 1e-5, "Unacceptable")]
    [InlineData("sail: 4, technical_share: 1", 1e-4, "Acceptable")]
    public void A_target_holds_for_each_hour_however_long_the_flight(string target, double perHour, string level)
    {
        var analysis = Studies.Of(Model("a: {rate: 1e-4}", $"a == 0, {target}"));
        var hazard = analysis.Model.Hazards[0];

        Close.To(perHour, hazard.Target!.PerHour);
        Assert.All([0.01, 20, 1e5], hours => Assert.Equal(
            Enum.Parse<RiskLevel>(level),
            analysis.Model.LevelOf(hazard, analysis.Hazards[0].FirstPassage(hours).Happened, hours)));
    }

    [Theory]
    [InlineData("a: {on_demand: 2}", "a == 0", "above the greatest allowed value, 1")]
    [InlineData("a: {test_interval: 5h}", "a == 0", "give exactly one of 'rate'")]
    [InlineData("a: {rate: climb, test_interval: 5h}", "a == 0", "depends on neither the state nor the phase")]
    [InlineData("a: {rate: 1, coverage: 0.9}", "a == 0", "needs 'copies' or 'spares'")]
    [InlineData("a: {rate: 1, spares: 1, on_demand: 0.1}", "a == 0", "'spares' or 'on_demand', not both")]
    [InlineData("a: {wear_out: {shape: 0, scale: 1h}}", "a == 0", "the shape must be above 0")]
    [InlineData("a: {rate: 1, error_factor: 0.5}", "a == 0", "below the least allowed value, 1")]
    [InlineData("a: {rate: 1}", "failed(climb) > 0", "'climb' is a condition or a phase")]
    [InlineData("a: {rate: 1}", "a == 0, target: 0", "must be above 0")]
    [InlineData("a: {rate: 1}", "a == 0, target: 1e-5, sail: 2", "'target' or 'sail', not both")]
    [InlineData("a: {rate: 1}", "a == 0, technical_share: 0.5", "needs 'sail'")]
    public void What_makes_no_sense_is_refused(string parts, string when, string message) =>
        Assert.Contains(message, Studies.Refusal(Model(parts, when)));
}
