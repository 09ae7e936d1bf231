namespace ReliabOnboard.Cli.Tests.Models;

public sealed class LocaleTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("de_DE.UTF-8")]
    [InlineData("tr_TR.UTF-8")]
    public async Task The_locale_changes_nothing(string locale)
    {
        var model = _folder.Write("m.yaml", "PARTS: {imu: {FIT: 1.5e6}}\nHAZARDS: {lost: {WHEN: FAILED(IMU) > 0}}");
        var start = Reliab.StartInfo("analyze", model, "--time", "1.5MIN");
        start.Environment["LANG"] = start.Environment["LC_ALL"] = locale;

        var run = await Reliab.RunAsync(start);

        Assert.StartsWith("m at 0.025 h", run.Output);
        Assert.Contains("3.750e-5", run.Output);
    }
}
