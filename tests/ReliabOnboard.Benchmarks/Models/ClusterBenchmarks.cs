using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Hazards;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Solvers;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Benchmarks.Models;

/// <summary>First passage at 2,000 h in the workstation cluster with n = 16, from the model to the answer.</summary>
[WarmupCount(1)]
public class ClusterBenchmarks
{
    private const double Hours = 2000;

    private readonly Model _model = ModelFile.Read(
        Repository.PathOf("tests/ReliabOnboard.Reliability.Tests/Reference/models/cluster.yaml"),
        new Dictionary<string, double> { ["n"] = 16 });

    [Benchmark(Baseline = true)]
    public double PlainUniformization()
    {
        var (hazard, process) = (_model.Hazards[0], new ModelProcess(_model, _model.InitialState(), Work.Unwatched));
        var chain =
            StoppedChain.Build(new HazardDiagram(hazard.When, hazard.Place, process), StateGraph.MaxStates, Work.Unwatched)!;
        Uniformization.Advance(chain.Rates, chain.Start, Hours, Work.Unwatched);
        return chain.Start[chain.Stop];
    }

    [Benchmark]
    public double Engine() => new ModelAnalysis(_model, Work.Unwatched).Hazards[0].FirstPassage(Hours).Happened;
}
