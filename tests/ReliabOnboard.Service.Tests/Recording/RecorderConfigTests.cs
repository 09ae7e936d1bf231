using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Recording;

namespace ReliabOnboard.Service.Tests.Recording;

public sealed class RecorderConfigTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("500MB", 500_000_000)]
    [InlineData("1.5 gb", 1_500_000_000)]
    [InlineData("'1,5GB'", 1_500_000_000)]
    public void A_quota_has_a_unit(string text, long bytes) =>
        Assert.Equal(bytes, Load($"recorder: {{quota: {text}}}").Recorder.QuotaBytes);

    [Theory]
    [InlineData("500")]
    [InlineData("0.1MB")]
    [InlineData("'1,500GB'")]
    public void Any_other_quota_is_refused(string text) =>
        Assert.Contains(":1:19: ", Assert.Throws<InputException>(() => Load($"recorder: {{quota: {text}}}")).Message);

    [Fact]
    public void It_can_be_switched_off() =>
        Assert.Empty(RecorderSink.For(Load("recorder: {enabled: false}"), FallbackMode.Advise, null, Assert.Fail));

    private AircraftConfig Load(string text) => AircraftConfig.Load(_folder.Write("aircraft.yaml", text));
}
