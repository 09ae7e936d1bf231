using ReliabOnboard.Cli.Tests.EditorSchemas;
using ReliabOnboard.FlightLogs.Csv;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Simulation;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Cli.Tests.Init;

/// <summary>From a log. The live form is tested in tests/autopilots.</summary>
public sealed class InitTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_files_describe_the_aircraft_of_the_log()
    {
        var run = await RunAsync("init", WriteLog("flight.csv"));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("gyro0 at 20 Hz, gyro1 at 20 Hz\n", run.Output);
        Assert.Contains("gnss0 at 5 Hz\n", run.Output);
        Assert.Contains("not in the model: mag.", run.Error);
        Assert.Contains("no redundancy: gnss.", run.Error);
        Assert.Contains("no majority: gyro, accel.", run.Error);
        Assert.Contains("(under 25 Hz): gyro0, gyro1, accel0, accel1.", run.Error);
        var config = AircraftConfig.Load(_folder.PathOf("aircraft.yaml"));
        Assert.Equal(FallbackMode.Advise, config.Flight.Fallbacks);
        Assert.True(config.Monitor.Model.IsIllustrative);
        Assert.Contains("# duration: 1min ", config.Text);
        Assert.Equal(
            "gyro0 gyro1 accel0 accel1 baro0 baro1 baro2 gnss0 battery0 battery1 link0 lane0 lane1 lane2 filter autopilot "
            + "motor0 motor1 motor2 motor3 control fix_outage link_outage",
            string.Join(' ', ModelFile.Read(_folder.PathOf("model.yaml")).Variables.Select(variable => variable.Name)));
        Assert.All(["aircraft.yaml", "model.yaml"], name => EditorSchema.AssertPointsAtItsSchemaAndFits(_folder.PathOf(name)));
    }

    [Fact]
    public async Task A_replay_with_the_files_gives_what_one_without_them_gives()
    {
        string[] replay = ["replay", WriteLog("flight.csv"), "--json", "--inject", "gnss0 no-fix at 20s"];
        await RunAsync("init", "flight.csv");

        var (with, without) = (await RunAsync([.. replay, "--config", "aircraft.yaml"]), await RunAsync(replay));

        Assert.Contains(with.JsonLines(), line => line.Field("hazard") == "navigation_lost");
        Assert.Equal(without.Output, with.Output);
    }

    [Fact]
    public async Task The_next_commands_work_in_a_shell_whatever_the_names()
    {
        var run = await RunAsync("init", WriteLog("it's $(a) #log: {x}.csv"), "--out=-my \"air\" craft");

        // The last two need an autopilot.
        var commands = run.Output.Split("Next:\n")[1].Split('\n').Take(3);
        var shell = Reliab.StartInfo();
        var script = $"reliab() {{ dotnet '{shell.ArgumentList[0]}' \"$@\"; }}\n{string.Join('\n', commands)}";
        (shell.FileName, shell.WorkingDirectory, shell.ArgumentList[0]) = ("sh", _folder.Root, "-ec");
        shell.ArgumentList.Add(script);
        var followed = await Reliab.RunAsync(shell);

        Assert.True(followed.ExitCode == 0, followed.Error);
        Assert.Contains("illustrative", File.ReadAllText(_folder.PathOf("safety-case/index.html")));
    }

    [Fact]
    public async Task A_name_with_line_breaks_stays_inside_its_comment()
    {
        var run = await RunAsync("init", WriteLog("a\nfallbacks: active\u2028vehicle: b\u0085ignore: [gyro0]\e[2J.csv"));

        var config = AircraftConfig.Load(_folder.PathOf("aircraft.yaml"));
        Assert.Equal((FallbackMode.Advise, null, 0), (config.Flight.Fallbacks, config.Vehicle, config.Monitor.Ignored.Count));
        Assert.DoesNotContain('\e', run.Output + config.Text + config.Monitor.Model.Text);
    }

    [Theory]
    [InlineData("aircraft.yaml")]
    [InlineData("model.yaml")]
    [InlineData("model.schema.json")]
    public async Task A_file_in_the_way_is_kept_and_nothing_is_written(string name)
    {
        _folder.Write(name, "mine");

        var run = await RunAsync("init", WriteLog("flight.csv"));

        AssertRefused(run, $"{name}: already exists", "flight.csv", name);
        Assert.Equal("mine", File.ReadAllText(_folder.PathOf(name)));
    }

    [Fact]
    public async Task The_schemas_of_an_earlier_run_are_not_in_the_way()
    {
        File.Copy(Repository.PathOf("config/schemas/model.schema.json"), _folder.PathOf("model.schema.json"));

        Assert.Equal(0, (await RunAsync("init", WriteLog("flight.csv"))).ExitCode);
    }

    [Theory]
    [InlineData("give either a flight log or --mavlink", "")]
    [InlineData("give either a flight log or --mavlink", "", "flight.csv", "--mavlink", "ttyAMA0")]
    [InlineData("'ttyAMA0' is not a MAVLink address", "", "--mavlink", "ttyAMA0")]
    [InlineData("flight.csv: not a flight log", "Dear diary", "flight.csv", "--out", "new")]
    [InlineData("shows no gyro", "time,battery0.voltage\n0,16\n1,16\n", "flight.csv", "--out", "new")]
    [InlineData("cannot be written", "time,baro0.pressure\n0,99000\n1,99001\n", "flight.csv", "--out", "flight.csv/new")]
    public async Task Bad_input_gives_one_error_and_writes_nothing(string message, string log, params string[] arguments)
    {
        _folder.Write("flight.csv", log);

        AssertRefused(await RunAsync(["init", .. arguments]), message, "flight.csv");
    }

    private void AssertRefused(RunResult run, string message, params string[] left)
    {
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, Assert.Single(run.Error.TrimEnd().Split('\n')));
        Assert.Equal(left.Order(), Directory.GetFileSystemEntries(_folder.Root).Select(Path.GetFileName).Order());
    }

    private string WriteLog(string name)
    {
        var flight = new FlightSimulator(new FlightOptions { Imus = 2, GnssReceivers = 1, ImuHz = 20 });
        using var file = File.CreateText(_folder.PathOf(name));
        CsvWriter.Write(
            [.. flight.Samples().TakeWhile(sample => sample.TimeS < 25).Where(sample => sample.Source.Kind != ComponentKind.Mag)],
            file);
        return name;
    }

    private Task<RunResult> RunAsync(params string[] arguments)
    {
        var start = Reliab.StartInfo(arguments);
        start.WorkingDirectory = _folder.Root;
        return Reliab.RunAsync(start);
    }
}
