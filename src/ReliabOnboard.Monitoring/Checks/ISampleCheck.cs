using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>A check on one source's own readings.</summary>
internal interface ISampleCheck
{
    void Note(in Sample sample);

    Finding Examine(double nowS);
}
