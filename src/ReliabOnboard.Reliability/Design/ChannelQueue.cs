using MathNet.Numerics.LinearAlgebra;

namespace ReliabOnboard.Reliability.Design;

/// <summary>
/// Channels that are each idle, busy or under repair. A request goes to an idle channel, or is lost. Rates are per hour.
/// </summary>
/// <param name="Requests">λ.</param>
/// <param name="Service">μ.</param>
/// <param name="Failure">ν, while busy; the request in hand is lost.</param>
/// <param name="IdleFailure">ν′.</param>
/// <param name="Repair">γ, for each channel by itself.</param>
internal sealed record ChannelQueue(double Requests, double Service, double Failure, double IdleFailure, double Repair)
{
    public const int MostChannels = 3;

    /// <summary>A smaller share of requests served is critical.</summary>
    public const double CriticalQuality = 0.7;

    /// <summary>An idle channel fails this much less often than a busy one in all the published cases.</summary>
    public const double UsualIdleShare = 0.2;

    /// <summary>Q for one channel whose requests are few and short, and which fails as often idle as busy.</summary>
    public static double QualityOfLightlyUsed(double failure, double repair) => repair / (repair + failure);

    public ChannelState Solve(int channels)
    {
        var states = (from busy in Enumerable.Range(0, channels + 1)
                      from down in Enumerable.Range(0, channels - busy + 1)
                      select (Busy: busy, Down: down, Idle: channels - busy - down)).ToList();

        // Row i is the balance of state i; the first, which the others imply, gives way to the sum being 1.
        var balance = Matrix<double>.Build.Dense(states.Count, states.Count);
        foreach (var (from, (busy, down, idle)) in states.Index())
        {
            (int Busy, int Down, double Rate)[] moves =
            [
                (busy + 1, down, idle > 0 ? Requests : 0), (busy - 1, down, busy * Service), (busy - 1, down + 1, busy * Failure),
                (busy, down + 1, idle * IdleFailure), (busy, down - 1, down * Repair),
            ];
            foreach (var move in moves.Where(move => move.Rate > 0))
            {
                balance[states.FindIndex(state => (state.Busy, state.Down) == (move.Busy, move.Down)), from] += move.Rate;
                balance[from, from] -= move.Rate;
            }
        }

        balance = balance.NormalizeRows(1);
        balance.SetRow(0, Vector<double>.Build.Dense(states.Count, 1));
        var chances = balance.Solve(Vector<double>.Build.Dense(states.Count, row => row == 0 ? 1 : 0));
        double Mean(Func<(int Busy, int Down, int Idle), double> of) => states.Select((state, i) => chances[i] * of(state)).Sum();

        var quality = Mean(state => state.Idle > 0 ? 1 : 0) * Service / (Service + Failure);
        return new ChannelState(
            quality, Requests * quality, Mean(state => state.Idle) / channels, Mean(state => state.Busy) / channels,
            Mean(state => state.Down) / channels);
    }
}

/// <param name="Quality">Q: the share of requests that are served.</param>
/// <param name="Idle">The share of its time that a channel is idle; likewise busy, and under repair.</param>
internal sealed record ChannelState(double Quality, double ServedPerHour, double Idle, double Busy, double UnderRepair);
