using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Simulation.Campaigns;

/// <summary>What is left of a sample in the whole numbers of MAVLink's messages.</summary>
internal static class LinkRounding
{
    private const double MilliG = 9.80665e-3;

    // A float of about 1,000 hPa.
    private const double PressureStepPa = 100.0 / (1 << 14);

    private const double NotSent = double.NaN;

    // For each channel. GPS_RAW_INT has no vertical speed.
    private static readonly Dictionary<ComponentKind, double[]> Steps = new()
    {
        [ComponentKind.Gyro] = [1e-3, 1e-3, 1e-3],
        [ComponentKind.Accel] = [MilliG, MilliG, MilliG],
        [ComponentKind.Mag] = [0.1, 0.1, 0.1],
        [ComponentKind.Baro] = [PressureStepPa, 0.01],
        [ComponentKind.Gnss] = [1e-7, 1e-7, 1e-3, 0.01, 0.01, NotSent],
        [ComponentKind.Battery] = [1e-3, 0.01, 0.01],
    };

    public static Sample Apply(Sample sample)
    {
        foreach (var (channel, step) in Steps.GetValueOrDefault(sample.Source.Kind, []).Index())
        {
            sample = sample.WithChannel(channel, Math.Round(sample[channel] / step) * step);
        }

        return sample;
    }
}
