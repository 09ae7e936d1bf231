using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Simulation.Campaigns;

/// <summary>A flight as a poorer link would have delivered it.</summary>
/// <param name="Hz">No unit reports more often. Null keeps every sample.</param>
/// <param name="IsJoinedInFlight">The monitor starts halfway through the time in the air.</param>
internal sealed record LinkVariant(double? Hz, bool IsRounded, bool IsJoinedInFlight)
{
    // A source that is at the rate already must not lose samples to its jitter.
    private const double EarlyShare = 0.25;

    /// <summary>Every mixture, but for the flight as it is.</summary>
    public static IReadOnlyList<LinkVariant> All { get; } =
    [
        .. from hz in (double?[])[null, 10, 4, 1]
           from rounded in (bool[])[false, true]
           from joined in (bool[])[false, true]
           where hz is not null || rounded || joined
           select new LinkVariant(hz, rounded, joined),
    ];

    public IEnumerable<Sample> Apply(IEnumerable<Sample> samples, double midFlightS)
    {
        samples = IsJoinedInFlight ? Joined(samples, midFlightS) : samples;
        samples = Hz is { } hz ? Thinned(samples, 1 / hz) : samples;
        return IsRounded ? samples.Select(LinkRounding.Apply) : samples;
    }

    public override string ToString() => string.Join(", ", new[]
    {
        Hz is null ? null : $"{Hz} Hz", IsRounded ? "rounded" : null, IsJoinedInFlight ? "from mid-flight" : null,
    }.OfType<string>());

    // A log gives a state only when it changes, while an autopilot tells it to whoever connects.
    private static bool IsState(in Sample sample) => sample.Source.Description.Shape == Shape.Flag;

    private static IEnumerable<Sample> Joined(IEnumerable<Sample> samples, double startS)
    {
        var states = new SortedDictionary<ComponentId, Sample>();
        foreach (var sample in samples)
        {
            if (sample.TimeS >= startS)
            {
                foreach (var state in states.Values)
                {
                    yield return state with { TimeS = sample.TimeS };
                }

                states.Clear();
                yield return sample;
            }
            else if (IsState(sample))
            {
                states[sample.Source] = sample;
            }
        }
    }

    private static IEnumerable<Sample> Thinned(IEnumerable<Sample> samples, double periodS)
    {
        var dueS = new PerComponent<double?>();
        foreach (var sample in samples)
        {
            var lateS = sample.TimeS - dueS[sample.Source];
            if (IsState(sample) || !(lateS < -EarlyShare * periodS))
            {
                dueS[sample.Source] = (lateS < periodS / 2 ? dueS[sample.Source] : sample.TimeS) + periodS;
                yield return sample;
            }
        }
    }
}
