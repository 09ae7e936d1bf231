using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Live;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Benchmarks.Models;

/// <summary>
/// All that the monitor asks after a change of state. The horizon changes too, so no group's solution is reused.
/// </summary>
[MemoryDiagnoser]
public class LiveRiskBenchmarks
{
    private const int CutSetsShown = 5;

    private Model _written = null!;
    private LiveModel _live = null!;
    private int _calls;

    [Params("flight", "triplex-bank")]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => _live = new LiveModel(_written = Name == "flight"
        ? ModelFile.Read(Repository.PathOf("config/models/flight.yaml"), new Dictionary<string, double> { ["motor_count"] = 8 })
        : ModelFile.Read(Repository.PathOf($"tests/ReliabOnboard.Reliability.Tests/Reference/models/{Name}.yaml")));

    /// <summary>Also what discovering a new sensor costs.</summary>
    [Benchmark(Baseline = true)]
    public double PreparedAnewEachTime() => Assess(new LiveModel(_written));

    [Benchmark]
    public double Prepared() => Assess(_live);

    private double Assess(LiveModel live)
    {
        var state = live.Model.InitialState();
        state[_calls++ % _written.Variables.Count] = 0;
        live.Update(state, 0.25 + (_calls % 1000 / 4000.0));
        var sum = 0.0;
        foreach (var hazard in live.Hazards)
        {
            sum += hazard.Risk().Probability + hazard.LikeliestCutSets(CutSetsShown).Count
                + hazard.LostMargins(CutSetsShown).Count
                + (hazard.MostCritical() ?? 0);
        }

        return sum;
    }
}
