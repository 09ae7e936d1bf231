using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Faults;

namespace ReliabOnboard.Simulation.Tests.Faults;

public sealed class FaultTextTests
{
    [Theory]
    [InlineData("gyro1 bias 180deg/s on y at 90s for 5s")]
    [InlineData("  GYRO1\tBias 180 °/s  FOR 5 s  at 1.5 min on Y ")]
    [InlineData("gyro1 bias 3.141592653589793rad/s on y at 90s for 5s")]
    [InlineData("gyro1 bias 180,0deg/s on y at 1,5min for 5s")]
    public void A_fault_may_be_written_in_several_ways(string text) =>
        Assert.Equal(new Fault(new(ComponentKind.Gyro, 1), FaultKind.Bias, 90, Math.PI, Axis: 1, DurationS: 5),
            FaultText.Parse(text, default));

    [Fact]
    public void Every_fault_reads_back_as_it_is_written()
    {
        var faults = Enum.GetValues<ComponentKind>().SelectMany(sensor => FaultKinds.Of(sensor)
            .Concat(FaultKinds.OfWiring(sensor)).Select(kind =>
            new Fault(new(sensor), kind, 12.5, kind.Units(sensor) is [var unit, ..] ? 25 * unit.Factor : 0,
                kind.HasAxis(sensor) ? 2 : 0))).ToList();

        Assert.Equal(Enum.GetValues<FaultKind>(), faults.Select(fault => fault.Kind).Distinct().Order());
        Assert.All(faults, fault => Assert.Equal(fault, FaultText.Parse(fault.ToString(), default, hasWiring: true)));
    }

    [Theory]
    [InlineData("", "write one like 'gyro1 bias")]
    [InlineData("giro1 bias 1deg/s at 1s", "did you mean 'gyro1'?")]
    [InlineData("gyro1 bais 1deg/s at 1s", "did you mean 'bias'?")]
    [InlineData("baro0 walk-off 1m/s at 1s", "unknown baro fault 'walk-off'")]
    [InlineData("baro0 unplugged at 1s", "unknown baro fault 'unplugged'")]
    [InlineData("lane0 silent at 1s", "no fault can be injected into a lane")]
    [InlineData("gyro1 bias 10 at 1s", "needs a size in deg/s or rad/s")]
    [InlineData("gyro1 bias 1,500deg/s at 1s", "can be read in two ways")]
    [InlineData("gyro1 bias 1 5deg/s at 1s", "not '1 5deg/s'")]
    [InlineData("baro0 drift 9Pa at 1s", "needs a size in Pa/s")]
    [InlineData("gyro1 bias 1e999deg/s at 1s", "too large")]
    [InlineData("gyro1 bias 0deg/s at 1s", "cannot be 0")]
    [InlineData("gyro1 noise -1deg/s at 1s", "cannot be negative")]
    [InlineData("gyro1 dropouts 120% at 1s", "above 100%")]
    [InlineData("gyro1 frozen 3 at 1s", "takes no size")]
    [InlineData("gyro1 frozen on x at 1s", "takes no axis")]
    [InlineData("gnss0 jump 5m on x at 1s", "use north, east, down")]
    [InlineData("gyro1 frozen", "does not say when")]
    [InlineData("gyro1 frozen at 30", "'30' is not a time")]
    [InlineData("gyro1 frozen at 1s at 2s", "'at' is given twice")]
    [InlineData("gyro1 frozen at 1s for 0s", "longer than 0 s")]
    public void A_mistake_is_named(string text, string cause)
    {
        var error = Assert.Throws<InputException>(() => FaultText.Parse(text, new Place("--inject")));

        Assert.StartsWith("--inject: ", error.Message);
        Assert.Contains(cause, error.Message);
    }
}
