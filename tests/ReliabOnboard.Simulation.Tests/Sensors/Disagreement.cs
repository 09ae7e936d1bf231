using MathNet.Numerics.Statistics;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Simulation.Tests.Sensors;

/// <summary>The norm of the difference between two units of a kind while airborne, pooled over pairs and flights.</summary>
internal sealed class Disagreement
{
    private const double LowPassS = 0.5;

    private readonly List<double> _raw = [];
    private readonly List<double> _smoothed = [];

    public Disagreement(ComponentKind kind, int flights)
    {
        for (var seed = 0; seed < flights; seed++)
        {
            Add(kind, new FlightSimulator(FlightOptions.Varied(seed, durationS: 120)));
        }
    }

    public double Raw(double quantile) => _raw.Quantile(quantile);

    public double Smoothed(double quantile) => _smoothed.Quantile(quantile);

    private void Add(ComponentKind kind, FlightSimulator simulator)
    {
        var (values, smoothed, lastS) = (new Vec3[3], new Vec3[3], 0.0);
        foreach (var sample in simulator.Samples().Where(sample => sample.Source.Kind == kind))
        {
            values[sample.Source.Index] = kind == ComponentKind.Baro ? new Vec3(sample.PressurePa, 0, 0) : sample.Vector;
            for (var pair = 0; pair < 3 && sample.Source.Index == 2; pair++)
            {
                var difference = values[pair] - values[(pair + 1) % 3];
                smoothed[pair] += (difference - smoothed[pair]) * (1 - Math.Exp((lastS - sample.TimeS) / LowPassS));
                if (simulator.Truth.Airborne)
                {
                    _raw.Add(difference.Length);
                    _smoothed.Add(smoothed[pair].Length);
                }
            }

            lastS = sample.Source.Index == 2 ? sample.TimeS : lastS;
        }
    }
}
