using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>A check on one unit's own readings.</summary>
internal interface ISampleCheck
{
    /// <summary>Evidence is gathering, so any next sample may decide.</summary>
    bool IsGathering => false;

    /// <summary>When it will find a fault if no sample speaks against it.</summary>
    double DueS => double.PositiveInfinity;

    void Note(in Sample sample, StateVector last);

    Finding Examine(double nowS, StateVector last);
}
