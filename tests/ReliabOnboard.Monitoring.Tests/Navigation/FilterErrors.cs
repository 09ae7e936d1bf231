using MathNet.Numerics.LinearAlgebra;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Tests;

namespace ReliabOnboard.Monitoring.Tests.Navigation;

/// <summary>A filter's true errors in simulated flights, with its own covariance of them, once a second while airborne.</summary>
internal sealed class FilterErrors
{
    private const int States = 9;

    private readonly List<(Vector<double> Error, Matrix<double> Covariance)> _points = [];

    /// <param name="alter">Changes the samples before the filter sees them.</param>
    /// <param name="fromS">Errors before this time are left out.</param>
    public FilterErrors(
        IEnumerable<FlightOptions> flights, Func<IEnumerable<Sample>, IEnumerable<Sample>>? alter = null, double fromS = 0,
        NavigationOptions? options = null)
    {
        foreach (var flight in flights)
        {
            var (simulator, feed) = (new FlightSimulator(flight), new FilterFeed(options));
            var dueS = fromS;
            foreach (var sample in alter?.Invoke(simulator.Samples()) ?? simulator.Samples())
            {
                feed.Accept(sample);
                if (sample.TimeS >= dueS && sample.TimeS == feed.Filter.TimeS && feed.Filter.IsAligned
                    && simulator.Truth.Airborne)
                {
                    dueS = sample.TimeS + 0.99;
                    Add(simulator, feed.Filter);
                }
            }
        }
    }

    public double TiltRmsDeg => double.RadiansToDegrees(Rms(ErrorState.Attitude, 2));

    public double HeadingRmsDeg => double.RadiansToDegrees(Rms(ErrorState.Heading, 1));

    public static IEnumerable<FlightOptions> Fleet(int flights, double durationS) =>
        Enumerable.Range(0, flights).Select(seed =>
            FlightOptions.Varied(seed, durationS) with { Imus = 1, Magnetometers = 1, Barometers = 1, GnssReceivers = 1 });

    public double Rms(int first, int count) =>
        Math.Sqrt(_points.Average(point => Math.Pow(point.Error.SubVector(first, count).L2Norm(), 2)));

    /// <summary>
    /// The mean normalised estimation error squared for each degree of freedom: 1 when the covariance is right.
    /// </summary>
    public double Nees(int first, int count) => _points.Average(point =>
    {
        var error = point.Error.SubVector(first, count);
        return error * point.Covariance.SubMatrix(first, count, first, count).Cholesky().Solve(error) / count;
    });

    private void Add(FlightSimulator simulator, NavigationFilter filter)
    {
        var (truth, solution) = (simulator.Truth, filter.Solution);

        // Tilt is taken apart from heading, which may be unknown altogether.
        var turn = truth.Attitude * solution.Attitude.Inverse;
        var headingRad = Rotation.Wrap(2 * Math.Atan2(turn.Z, turn.W));
        var tilt = (Rotation.About(new Vec3(0, 0, -headingRad)) * turn).ToVector();
        Vec3[] errors = [tilt with { Z = headingRad }, truth.VelocityMps - filter.Estimate.State.VelocityMps,
            solution.Position.OffsetTo(simulator.TruePosition)];
        var covariance = Matrix<double>.Build.Dense(States, States, (row, column) => filter.Covariance[row, column]);
        covariance[ErrorState.Heading, ErrorState.Heading] = Math.Pow(solution.AttitudeSigmaRad.Z, 2);
        _points.Add((Vector<double>.Build.Dense(States, state => errors[state / 3][state % 3]), covariance));
    }
}
