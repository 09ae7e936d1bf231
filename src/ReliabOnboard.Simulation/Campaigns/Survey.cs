using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Campaigns;

/// <summary>A flight that can be played any number of times, from any thread.</summary>
/// <param name="Seed">Sets this flight's draws apart from other flights'.</param>
internal sealed record FlightSource(string Name, long Seed, Func<IEnumerable<Sample>> Samples)
{
    /// <summary>The flight modes and the owner's settings, in time order. They decide what a failure leads to.</summary>
    public IReadOnlyList<ControlInput> Controls { get; init; } = [];
}

/// <summary>A flight as it is, without faults: when it is airborne, and what the detectors say of it.</summary>
internal sealed class Survey
{
    // A fault starts once the aircraft is well off the ground, and with some of the flight left in which to find it.
    private const double AfterTakeOffS = 5;
    private const double LeastWatchS = 10;

    // A longer pause in the samples is not flight that anybody watched.
    private const double LongestPauseS = 5;

    // Enough to find the healthy unit and time if there is one.
    private const int DrawsPerTrial = 50;

    private readonly List<(double FromS, double ToS)> _airborne = [];

    public Survey(FlightSource source, CampaignOptions options)
        : this(source, options, source.Samples())
    {
    }

    private Survey(FlightSource source, CampaignOptions options, IEnumerable<Sample> samples)
    {
        (Source, Options) = (source, options);
        (Ours, Px4) = Findings.Of(NoteAirborne(samples), source.Controls, options.Monitor);
    }

    public FlightSource Source { get; }

    public CampaignOptions Options { get; }

    public Findings Ours { get; }

    public Findings Px4 { get; }

    public double AirborneS => _airborne.Sum(span => span.ToS - span.FromS);

    /// <summary>When half of the time in the air has passed; null for a ground run.</summary>
    public double? MidFlightS
    {
        get
        {
            var leftS = AirborneS / 2;
            foreach (var (fromS, toS) in _airborne)
            {
                if (leftS <= toS - fromS)
                {
                    return fromS + leftS;
                }

                leftS -= toS - fromS;
            }

            return null;
        }
    }

    /// <summary>
    /// Up to this many faults, each airborne and on a unit that never fails and is healthy for as long as it is watched. The
    /// draws do not depend on the size or on the other cases, so sizes compare like with like and a single row can be run again.
    /// </summary>
    public IEnumerable<Trial> Draw(FaultCase faultCase, int count)
    {
        long[] keys = [Options.Seed, Source.Seed, (int)faultCase.Sensor, (int)faultCase.Kind];
        var dice = new Dice(keys.Aggregate((seed, key) => new Dice(seed).NextSeed() + key));
        var units = Ours.Health.Select(health => health.Component).Distinct()
            .Where(unit => unit.Kind == faultCase.Sensor && !Ours.EverFailed(unit)).Order().ToList();
        var spans = _airborne.Select(span => (span.FromS, span.ToS, RoomS: Room(span.ToS - span.FromS, Options.WithinS)))
            .Where(span => span.RoomS > 0).ToList();
        for (var draws = units.Count * spans.Count == 0 ? 0 : (long)count * DrawsPerTrial; draws > 0 && count > 0; draws--)
        {
            var (offsetS, span) = (dice.Between(0, spans.Sum(candidate => candidate.RoomS)), 0);
            for (; span < spans.Count - 1 && offsetS > spans[span].RoomS; span++)
            {
                offsetS -= spans[span].RoomS;
            }

            var startS = Math.Round(spans[span].FromS + AfterTakeOffS + offsetS, 3);
            var endS = Math.Min(startS + Options.WithinS, spans[span].ToS);
            var (unit, axis, sign) = (units[dice.Below(units.Count)], dice.Below(3), dice.Sign());
            if (Ours.StaysHealthy(unit, startS, endS))
            {
                count--;
                var (kind, size) = (faultCase.Kind, faultCase.Size * (faultCase.Kind.IsSigned() ? sign : 1));
                yield return new Trial(
                    this, faultCase, new Fault(unit, kind, startS, size, kind.HasAxis(unit.Kind) ? axis : 0), endS);
            }
        }
    }

    /// <summary>The same flight over a poorer link.</summary>
    /// <param name="samples">The flight's, from wherever the caller keeps them.</param>
    public Survey Over(LinkVariant link, IEnumerable<Sample> samples) =>
        new(Source, Options, link.Apply(samples, MidFlightS ?? 0));

    // The whole time allowed is left after the fault, unless the flight is too short for that.
    private static double Room(double airborneS, double withinS) =>
        airborneS - AfterTakeOffS - Math.Min(withinS, Math.Max(LeastWatchS, airborneS / 2));

    private IEnumerable<Sample> NoteAirborne(IEnumerable<Sample> samples)
    {
        var (airborne, open) = (false, false);
        foreach (var sample in samples)
        {
            airborne = sample.Source.Kind == ComponentKind.Vehicle ? sample.Airborne ?? airborne : airborne;
            if (airborne && open && sample.TimeS - _airborne[^1].ToS <= LongestPauseS)
            {
                _airborne[^1] = (_airborne[^1].FromS, sample.TimeS);
            }
            else if (airborne)
            {
                _airborne.Add((sample.TimeS, sample.TimeS));
            }

            open = airborne;
            yield return sample;
        }
    }
}
