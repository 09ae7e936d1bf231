using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Service.Hardware;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Publishing;

namespace ReliabOnboard.Service.Configuration;

/// <summary>The configuration file. Every key is optional, and so is the file.</summary>
internal sealed record AircraftConfig(
    VehicleId? Vehicle, string StateFolder, MqttConfig Mqtt, MonitorOptions Monitor, FlightConfig Flight, OwnSensors Sensors)
{
    /// <summary>As it was read, for the recorder.</summary>
    public required string Text { get; init; }

    public required RecorderConfig Recorder { get; init; }

    public static AircraftConfig Load(string? path) => path is null
        ? Parse("{}", "the default configuration", folder: "")
        : Parse(InputFile.ReadText(path), path, Path.GetDirectoryName(path) ?? "");

    /// <param name="folder">Where relative paths start.</param>
    /// <param name="recordedModel">With it, no file is opened.</param>
    public static AircraftConfig Parse(string text, string source, string folder, ModelSource? recordedModel = null)
    {
        var fields = YamlFile.Parse(text, source).Fields(
            ["vehicle", "state_folder", "mqtt", "hardware", "recorder", .. FlightConfig.Keys, .. MonitorOptionsReader.Keys]);
        var stateFolder = ConfiguredPath.Read(fields.Optional("state_folder"), folder)?.Path ?? DefaultStateFolder();
        var sensors = OwnSensors.Read(fields, stateFolder);
        var monitor = MonitorOptionsReader.Read(fields, folder, recordedModel) with { Wiring = sensors.Setup.Wiring };
        return new AircraftConfig(
            fields.Optional("vehicle") is { } vehicle ? VehicleId.Parse(vehicle.Text(), vehicle.Place) : null,
            stateFolder,
            fields.Optional("mqtt") is { } mqtt ? MqttConfig.Read(mqtt, folder) : new MqttConfig(),
            monitor,
            FlightConfig.Read(fields, folder, monitor),
            sensors)
        {
            Text = text,
            Recorder = RecorderConfig.Read(fields.Optional("recorder"), folder),
        };
    }

    /// <summary>The telemetry of a real flight, the only kind that has an outbox on disk. Null without a broker.</summary>
    public TelemetryOptions? FlightTelemetry(BrokerAddress? broker, VehicleId? vehicle, Action<string> log)
    {
        if ((broker ?? Mqtt.Broker) is not { } address)
        {
            return null;
        }

        vehicle ??= Vehicle ?? VehicleId.Parse(Environment.MachineName, new Place("the host name"));
        return Mqtt.OptionsFor(address, vehicle, log) with { OutboxFolder = StateFolder };
    }

    // The first is how systemd names a service's StateDirectory.
    private static string DefaultStateFolder() => Environment.GetEnvironmentVariable("STATE_DIRECTORY") is { Length: > 0 } given
        ? given
        : Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "reliab");
}
