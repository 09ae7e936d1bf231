using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Options;

public sealed class MonitorOptionsReaderTests
{
    [Theory]
    [InlineData("detecton: {}", "1:1: unknown key 'detecton'; did you mean 'detection'?")]
    [InlineData("flight:\n  duration: 15", "2:13: '15' is not a time")]
    [InlineData("flight: {duration: 0s}", "1:20: duration must be above 0")]
    [InlineData("parameters: {gyro_rat: 1}", "1:14: unknown parameter 'gyro_rat'; did you mean 'gyro_rate'?")]
    [InlineData("model: nowhere.yaml", "1:8: no such model file")]
    [InlineData("ignore: [magg2]", "1:10: unknown component 'magg2'; did you mean 'mag2'?")]
    [InlineData("bindings: {gyro9: gyro0}", "1:12: unknown model component 'gyro9'")]
    [InlineData("spares: {gyro0: baro1}", "1:17: baro1 cannot stand in for gyro0")]
    [InlineData("spares: {gyro0: gyro2, gyro1: gyro2}", "1:31: each unit may appear in spares only once")]
    [InlineData("detection: {tolerance: {baro: 0}}", "1:31: 0 is below the least allowed value, 0.1")]
    [InlineData("rules: [{when: failed, action: lnad}]", "1:32: unknown action 'lnad'; did you mean 'land'?")]
    [InlineData("rules: [{when: margin_lost, only: [positon_lost], action: land}]",
        "1:36: unknown hazard 'positon_lost'; did you mean 'position_lost'?")]
    [InlineData("rules: [{when: risk_above, action: land}]", "1:9: 'limit' is missing")]
    [InlineData("rules: [{when: failed, limit: 0.1, action: land}]", "1:31: 'limit' goes only with 'when: risk_above'")]
    public void A_mistake_is_refused_with_its_place_and_cause(string configuration, string message) =>
        Assert.StartsWith(
            $"aircraft.yaml:{message}", Assert.Throws<InputException>(() => MonitorRun.Configure(configuration)).Message);

    [Fact]
    public void A_rate_that_the_model_cannot_use_is_refused_before_flight() =>
        Assert.Contains("rate", Assert.Throws<InputException>(() => MonitorRun.Configure("parameters: {gyro_rate: -1}")).Message);
}
