using ReliabOnboard.Monitoring.Verdicts;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>
/// Refuses outliers, but not for ever: a filter that has diverged would otherwise lock out the readings that could mend it.
/// </summary>
internal struct Gate
{
    private double? _refusingSinceS;

    public UpdateResult Judge(double timeS, double sigmas, NavigationOptions options)
    {
        if (sigmas > options.GateSigmas && timeS - (_refusingSinceS ??= timeS) < options.RecoveryS)
        {
            return new UpdateResult(UpdateStatus.Gated, sigmas);
        }

        _refusingSinceS = null;
        return new UpdateResult(sigmas > options.GateSigmas ? UpdateStatus.Recovered : UpdateStatus.Fused, sigmas);
    }
}
