using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Learning;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Learning;

public sealed class FlightEvidenceTests
{
    [Fact]
    public void A_unit_counts_from_take_off_until_it_first_fails_and_not_at_all_if_it_failed_on_the_ground()
    {
        var flight = Assert.Single(Gather(new Hover { TakeOffS = 10, LandS = 55, DurationS = 60 }.Samples()
            .With("mag2 frozen at 2s", "gnss0 no-fix at 20s for 2s", "gnss0 no-fix at 45s", "baro0 nan at 57s")));

        Assert.Equal(45, flight.AirborneS, 0.1);
        Assert.Equal([new ComponentId(ComponentKind.Gnss, 0)], flight.Failed);
        Assert.Equal(11, flight.WorkedS[new(ComponentKind.Gnss, 0)], 0.1);
        Assert.Equal(45, flight.WorkedS[new(ComponentKind.Baro, 0)], 0.1);
        Assert.DoesNotContain(new ComponentId(ComponentKind.Mag, 2), flight.WorkedS.Keys);
    }

    [Fact]
    public void A_copy_counts_once_even_if_cut_short_or_on_another_clock_but_a_flight_that_only_starts_alike_is_another()
    {
        var samples = new Hover().Samples().ToList();
        IEnumerable<Sample>[] logs =
        [
            samples.TakeWhile(sample => sample.TimeS < 25), samples,
            samples.Select(sample => sample with { TimeS = sample.TimeS + 500 }),
            samples.With("baro0 frozen at 30s"),
        ];

        var flights = FlightEvidence.Distinct(logs.SelectMany(Gather));

        Assert.Equal([(38, 0), (38, 1)], flights.Select(flight => ((int)Math.Round(flight.AirborneS), flight.Failed.Count)));
    }

    private static IReadOnlyList<FlightRecord> Gather(IEnumerable<Sample> samples) => FlightEvidence.Gather(samples, new());
}
