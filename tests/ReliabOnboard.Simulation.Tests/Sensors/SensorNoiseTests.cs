using ReliabOnboard.Monitoring.Kinds;
using Xunit.Abstractions;

namespace ReliabOnboard.Simulation.Tests.Sensors;

public sealed class SensorNoiseTests(ITestOutputHelper output)
{
    // Measured between healthy units in real flights: median, 99th percentile and maximum, raw and then after a 0.5 s low-pass.
    // The barometers' figures are the middles of their ranges across flights.
    [Theory]
    [InlineData("Gyro", new double[] { 0.034, 0.57, 1.41, 0.011, 0.062, 0.20 })]
    [InlineData("Accel", new double[] { 0.56, 2.9, 11, 0.29, 0.96, 3.1 })]
    [InlineData("Mag", new double[] { 9, 22, 28, 8.6, 21, 25 })]
    [InlineData("Baro", new double[] { 35, 70, 109, 35, 70, 109 })]
    public void Simulated_units_disagree_as_real_ones_do(string kind, double[] real)
    {
        var disagreement = new Disagreement(Enum.Parse<ComponentKind>(kind), flights: 40);
        double[] quantiles = [0.5, 0.99, 1];

        double[] simulated = [.. quantiles.Select(disagreement.Raw), .. quantiles.Select(disagreement.Smoothed)];

        output.WriteLine(string.Join(" / ", simulated.Select(value => $"{value:G3}")));
        for (var i = 0; i < real.Length; i++)
        {
            // A maximum is one sample, and scatters more.
            var factor = quantiles[i % 3] == 1 ? 1.6 : 1.3;
            Assert.InRange(simulated[i], real[i] / factor, real[i] * factor);
        }
    }
}
