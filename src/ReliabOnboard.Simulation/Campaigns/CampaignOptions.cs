using ReliabOnboard.Monitoring;

namespace ReliabOnboard.Simulation.Campaigns;

internal sealed record CampaignOptions
{
    public MonitorOptions Monitor { get; init; } = new();

    public IReadOnlyList<FaultCase> Cases { get; init; } = FaultCase.All;

    /// <summary>Of each case, in the simulator and in each log. Twenty of twenty shows a rate above 83 %.</summary>
    public int Trials { get; init; } = 20;

    /// <summary>A fault that is not named in this time is missed. Long enough for the slow drifts.</summary>
    public double WithinS { get; init; } = 30;

    /// <summary>Simulated flight without faults, for the false-alarm rate.</summary>
    public double HealthyS { get; init; } = 2 * 3600;

    public int Seed { get; init; } = 1;
}
