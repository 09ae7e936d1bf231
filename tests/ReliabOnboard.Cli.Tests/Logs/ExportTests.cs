using System.Diagnostics;

namespace ReliabOnboard.Cli.Tests.Logs;

public sealed class ExportTests : IDisposable
{
    private const string TextLog = """
        FMT, 1, 21, BARO, Qffc, TimeUS,Alt,Press,Temp
        BARO, 1500000, 0, 101325, 21.5
        BARO, 1600000, 0, 101
        """;

    private const string Exported = "time,baro0.pressure,baro0.temperature\n1.5,101325,21.5\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_truncated_log_gives_its_samples_and_one_warning()
    {
        var path = _folder.Write("flight.log", TextLog);

        var result = await Reliab.RunAsync("export", path);

        Assert.Equal((0, Exported), (result.ExitCode, result.Output));
        Assert.Equal($"warning: {path}: skipped 1 damaged or truncated line, the first at line 3", result.Error.TrimEnd());
    }

    [Theory]
    [InlineData("missing.bin", "no such file")]
    [InlineData("LICENSE", "not a flight log")]
    [InlineData("src", "this is a folder")]
    public async Task Bad_input_gets_one_message_and_no_output(string path, string cause)
    {
        var result = await Reliab.RunAsync("export", path);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.StartsWith($"error: {path}: {cause}", Assert.Single(result.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public async Task Reads_from_a_pipe_and_ends_quietly_when_its_output_is_closed()
    {
        var startInfo = Reliab.StartInfo("export", "/dev/stdin");
        startInfo.RedirectStandardInput = true;
        using var process = Process.Start(startInfo)!;
        var rows = Enumerable.Range(0, 50_000).Select(second => $"{second},17.5\n");
        await process.StandardInput.WriteAsync("time,airspeed0.speed\n" + string.Concat(rows));
        process.StandardInput.Close();

        Assert.Equal("time,airspeed0.speed", await process.StandardOutput.ReadLineAsync());
        process.StandardOutput.Close();

        Assert.Equal("", await process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
    }
}
