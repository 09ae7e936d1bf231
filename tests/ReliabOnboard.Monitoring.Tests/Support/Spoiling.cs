using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Faults;

namespace ReliabOnboard.Monitoring.Tests.Support;

internal static class Spoiling
{
    /// <param name="faults">As <c>replay --inject</c> takes them.</param>
    public static IEnumerable<Sample> With(this IEnumerable<Sample> samples, params string[] faults) =>
        new FaultInjector([.. faults.Select(fault => FaultText.Parse(fault, new Place("test")))]).Apply(samples);

    /// <summary>Changes one component's samples from a time on.</summary>
    public static IEnumerable<Sample> Change(
        this IEnumerable<Sample> samples, string component, double fromS, Func<Sample, Sample> change) =>
        samples.Select(sample => sample.TimeS >= fromS && sample.Source.ToString() == component ? change(sample) : sample);
}
