using CsCheck;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Policy;

/// <summary>
/// The rules of the air over random rule sets, faults, pilots, links and autopilots. Each flight is flown once.
/// </summary>
public sealed class SafetyPropertyTests
{
    private const int Flights = 240;
    private const double ParachuteAboveM = 30;

    private static readonly Gen<int> Moment = Gen.Int[1, 28];

    private static readonly Gen<string> Rule = Gen.Select(
        Gen.OneOf("failed", "margin_lost", "cut_set_active", "cut_set_active, only: link_lost", "risk_above, limit: 1e-5"),
        Gen.OneOf("notify", "hold", "hold", "return", "return", "land", "gpio, output: buzzer", "gpio, output: chute"),
        Gen.OneOf(0, 0, 1, 4), Gen.OneOf(0, 0, 0, 1),
        (when, action, holdS, priority) => $"{{when: {when}, action: {action}, for: {holdS}s, priority: {priority}}}");

    private static readonly Gen<string> Configuration = Rule.Array[0, 5].Select(rules => rules.Length == 0 ? "{}" : $$$"""
        allow_parachute: true
        outputs: {buzzer: {pin: 1}, chute: {parachute: {min_height: {{{ParachuteAboveM}}}}, pin: 2}}
        rules: [{when: failed, action: isolate}, {{{string.Join(", ", rules)}}}]
        """);

    private static readonly Gen<string> Fault = Gen.Select(
        Gen.OneOf("gnss0 no-fix", "gnss1 no-fix", "gnss0 no-fix", "gnss1 no-fix", "link0 down", "baro0 silent", "baro1 silent"),
        Moment, Gen.OneOf("", "", " for 3s"), (what, atS, lasting) => $"{what} at {atS}s{lasting}");

    private static readonly Gen<(int TimeS, string What)> Happening = Gen.Select(
        Moment, Gen.OneOf("LOITER", "POSHOLD", "Hold", "Return", "Land", "failsafe", "cut", "low"));

    private static readonly Gen<Timeline> Timelines = Gen.Select(
        Configuration, Fault.Array[1, 4], Happening.Array[0, 3], Gen.Enum<Reply>().Array[1, 6], Gen.Int[1, 8], Gen.Int[12, 50],
        (configuration, faults, happenings, replies, takeOffS, landS) =>
            new Timeline(configuration, faults, happenings, replies, takeOffS, landS));

    private static readonly Lazy<(Timeline Timeline, Bench Flown)[]> Active = new(() => Fly(Flights, FallbackMode.Active));

    [Fact]
    public void Nothing_is_commanded_in_advise_mode()
    {
        var flights = Fly(Flights / 4, FallbackMode.Advise);

        Assert.All(flights, flight => Assert.True(
            flight.Flown.Orders.Count == 0
                && flight.Flown.Fallen.All(fallback => fallback.Status is FallbackStatus.Advised or FallbackStatus.Yielded),
            $"{flight.Timeline}"));
        Assert.Contains(flights, flight => flight.Flown.Story.Contains("Land Advised"));
    }

    [Fact]
    public void Nothing_is_commanded_on_the_ground() =>
        ForEvery(given => given.Order is not OutputOrder { On: false }, (given, _) => given.Airborne);

    [Fact]
    public void No_mode_command_follows_a_takeover()
    {
        // A pilot who picks the very mode that we are asking for cannot be told from obedience, so only the pilot's own count.
        var takeovers = (
            from flight in Active.Value
            let firstS = flight.Flown.Manoeuvres.Select(given => given.TimeS).DefaultIfEmpty(double.PositiveInfinity).First()
            from change in flight.Flown.Reports.Zip(flight.Flown.Reports.Skip(1))
            where change.Second.TimeS > firstS && change.First.Mode != change.Second.Mode
                && change.Second.Doing == FallbackAction.Notify
            select (flight, change.Second.TimeS)).ToList();

        Assert.True(takeovers.Count >= 10);
        Assert.All(takeovers, takeover => Assert.True(
            takeover.flight.Flown.Manoeuvres.All(given => given.TimeS <= takeover.TimeS), $"{takeover.flight.Timeline}"));
    }

    [Fact]
    public void No_weaker_action_replaces_a_stronger_one_of_ours_that_was_not_refused() => ForEvery(
        given => given.Order is ManoeuvreOrder,
        (given, flown) => flown.Orders.TakeWhile(earlier => !ReferenceEquals(earlier, given)).All(earlier => earlier.Order switch
        {
            ManoeuvreOrder before => before.Action < ActionOf(given) || WasRefused(earlier, given, flown)
                || (before.Action == ActionOf(given) && before.Attempt < ((ManoeuvreOrder)given.Order).Attempt),
            OutputOrder output => !output.Output.IsParachute,
            _ => true,
        }));

    [Fact]
    public void No_action_repeats_or_weakens_what_the_autopilot_was_last_seen_doing() => ForEvery(
        given => given.Order is ManoeuvreOrder,
        (given, flown) =>
            flown.Reports.Last(report => report.TimeS < given.TimeS).Doing < ActionOf(given)
            || flown.Reports.Any(report => report.TimeS == given.TimeS && report.Doing < ActionOf(given)));

    [Fact]
    public void There_is_no_hold_or_return_without_a_position() => ForEvery(
        given => given.Order is ManoeuvreOrder { Action: not FallbackAction.Land },
        (given, _) => given.ReceiversWithFix.Length > 0);

    [Fact]
    public void No_parachute_fires_below_its_height() => ForEvery(
        given => given.Order is OutputOrder { On: true, Output.IsParachute: true },
        (given, flown) => flown.Reports
            .Any(report => given.TimeS - report.TimeS is >= 0 and <= 1.1 && report.HeightM >= ParachuteAboveM));

    [Fact]
    public void A_unit_is_isolated_only_for_peers_that_are_healthy() => ForEvery(
        given => given.Order is IsolateOrder,
        (given, flown) => given.Order is IsolateOrder { HealthyUnits.Count: > 0 } order && order.HealthyUnits.All(peer =>
            flown.Events.OfType<HealthEvent>()
                .Last(health => health.TimeS < given.TimeS && health.Component == order.Unit with { Index = peer })
                .State == HealthState.Healthy));

    [Fact]
    public void Every_manoeuvre_that_is_sent_is_brought_to_an_end_that_is_reported() => ForEvery(
        given => given is { Order: ManoeuvreOrder, TimeS: < 25 },
        (given, flown) =>
            flown.Fallen.SkipWhile(fallback => fallback.Action != ActionOf(given) || fallback.Status != FallbackStatus.Sent)
            .Skip(1).Any(fallback => fallback.Action == ActionOf(given)));

    private static FallbackAction ActionOf(Given given) => ((ManoeuvreOrder)given.Order).Action;

    private static bool WasRefused(Given earlier, Given later, Bench flown) => flown.Fallen.Any(fallback =>
        (fallback.Action, fallback.Status) == (ActionOf(earlier), FallbackStatus.Refused)
        && fallback.TimeS >= earlier.TimeS - 0.1 && fallback.TimeS <= later.TimeS);

    private static void ForEvery(Func<Given, bool> isConcerned, Func<Given, Bench, bool> holds)
    {
        var cases =
            Active.Value.SelectMany(flight => flight.Flown.Orders.Where(isConcerned).Select(given => (flight, given))).ToList();

        Assert.True(cases.Count >= 20, $"only {cases.Count} orders put the rule to the test");
        Assert.All(cases, one => Assert.True(holds(one.given, one.flight.Flown), $"{one.given} in {one.flight.Timeline}"));
    }

    private static (Timeline Timeline, Bench Flown)[] Fly(int count, FallbackMode mode)
    {
        var random = new PCG(stream: 1, seed: 4);
        return [.. Enumerable.Range(0, count).Select(_ => Timelines.Generate(random, null, out var _))
            .Select(timeline => (timeline, timeline.Fly(mode)))];
    }

    private sealed record Timeline(
        string Configuration, string[] Faults, (int TimeS, string What)[] Happenings, Reply[] Replies, int TakeOffS, int LandS)
    {
        public Bench Fly(FallbackMode mode)
        {
            var bench = new Bench(Faults)
            {
                Flight = new Hover { Imus = 0, Mags = 0, Batteries = 0, TakeOffS = TakeOffS, LandS = LandS, DurationS = 40 },
                Configuration = Configuration,
                Fallbacks = mode,
                Replies = Replies,
            };
            foreach (var (timeS, what) in Happenings)
            {
                _ = what switch
                {
                    "failsafe" => bench.At(timeS, bench => bench.InFailsafe = true),
                    "cut" => bench.At(timeS, bench => bench.IsCut = true).At(timeS + 4, bench => bench.IsCut = false),
                    "low" => bench.At(timeS, bench => bench.HeightM = 10),
                    _ => bench.At(timeS, bench => bench.Mode = what),
                };
            }

            return bench.Fly();
        }

        public override string ToString() =>
            $"{Configuration}\n{string.Join(", ", [.. Faults, .. Happenings, .. Replies])}, flying {TakeOffS} to {LandS} s";
    }
}
