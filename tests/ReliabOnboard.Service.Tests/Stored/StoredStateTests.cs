using System.Text.Json;
using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.Mavlink.Isolation;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Storage;

namespace ReliabOnboard.Service.Tests.Stored;

/// <summary>What release 0.2.0 wrote opens whole. The README beside the files says what went into each.</summary>
public sealed class StoredStateTests : IDisposable
{
    // Opening the outbox rewrites it, so the tests work on copies.
    private readonly TemporaryFolder _state = new();

    public StoredStateTests()
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf("tests/stored/0.2.0")))
        {
            File.Copy(file, _state.PathOf(Path.GetFileName(file)));
        }
    }

    public void Dispose() => _state.Dispose();

    [Fact]
    public async Task The_outbox_holds_the_events_that_were_not_delivered()
    {
        var outbox = new Outbox(capacity: 100);

        var path = OutboxJournal.PathIn(_state.Root, VehicleId.Parse("scout", default));
        await OutboxJournal.Open(outbox, path, Assert.Fail)!.CloseAsync();

        var events = Array.ConvertAll(outbox.Oldest(100), entry => JsonElement.Parse(entry.Payload));
        Assert.Equal([19, 20, 21, 22, 23, 24], events.Select(sent => sent.GetProperty("seq").GetInt32()));
        Assert.Equal([17, 17, 17.6, 20, 20, 22.5], events.Select(sent => sent.GetProperty("t").GetDouble()));
        Assert.Equal(
            [
                "frozen for 3.1 s", "baro0 failed: frozen for 3.1 s", "BARO_PRIMARY = 1",
                "no fix for 1.0 s", "gnss1 failed: no fix for 1.0 s", "the autopilot is in RTL",
            ],
            events.Select(sent => sent.GetProperty("reason").GetString()));
    }

    [Fact]
    public void The_parameter_journal_holds_the_originals() => Assert.Equal(
        [new("BARO_PRIMARY", Type: 2, 1), new("CAL_MAG0_PRIO", Type: 6, -1), new("CAL_GYRO1_PRIO", Type: 6, 75)],
        new ParameterJournal(_state.Root, system: 7, Assert.Fail, diskPatience: TimeSpan.Zero).Originals);

    [Fact]
    public void The_checkpoint_holds_the_failures_the_latches_and_the_manoeuvre()
    {
        var saved = Checkpoint.Read(Checkpoint.PathIn(_state.Root), Assert.Fail)!;

        Assert.Equal((122.52, 22.5, 13.5), (saved.AutopilotUptimeS, saved.Flight.TimeS, saved.Flight.FlownS));
        StoredFlight.AssertIsKept(saved.Latches, saved.Flight);
    }

    [Fact]
    public void The_calibration_holds_every_offset_and_the_soft_iron()
    {
        var sensors = AircraftConfig.Load(_state.Write("pi.yaml", """
            state_folder: .
            hardware:
              buses: [{i2c: 1, devices: [{chip: mpu6050, unit: 3}, {chip: hmc5883l, unit: 3}, {chip: ads1115, unit: 3}]}]
            """)).Sensors;

        var found = sensors.Calibration.ReadFor(sensors.Setup.Devices).ToDictionary(unit => $"{unit.Key}", unit => unit.Value);

        Assert.Equal(4, found.Count);
        Assert.Equal(new Correction("mpu6050", new Vec3(0.25, -0.125, 0.5)), found["accel3"]);
        Assert.Equal(new Correction("mpu6050", new Vec3(0.0125, -0.03, 2.5e-6)), found["gyro3"]);
        Assert.Equal(new Correction("ads1115", new Vec3(-18.5, 0, 0)), found["airspeed3"]);
        Assert.Equal(new Vec3(12.5, -40, 7.25), found["mag3"].Offset);
        Assert.Equal([new(1.05, 0.02, -0.01), new(0.02, 0.95, 0.03), new(-0.01, 0.03, 1)], found["mag3"].SoftIron!);
    }

    [Fact]
    public void The_output_of_init_describes_the_aircraft_that_it_saw()
    {
        var config = AircraftConfig.Load(Repository.PathOf("tests/stored/0.2.0/init/aircraft.yaml"));

        var model = config.Monitor.Model.Whole;
        Assert.Equal((FallbackMode.Advise, 120), (config.Flight.Fallbacks, config.Monitor.Flight.TimeToLandS));
        Assert.Equal(
            "accel0 accel1 autopilot baro0 baro1 baro2 battery0 filter gnss0 gnss1 gyro0 gyro1 lane0 lane1 lane2 link0 mag0",
            string.Join(' ', model.Variables.Where(variable => !variable.IsCounter).Select(variable => variable.Name).Order()));
        Assert.Equal(
            "attitude_lost 8, altitude_lost 7, position_lost 7, navigation_lost 8, computing_lost 8, power_lost 8, link_lost 5",
            string.Join(", ", model.Hazards.Select(hazard => $"{hazard.Name} {hazard.Severity}")));
        Assert.Equal((19, 2e-4), (model.Parameters.Count, model.Parameters.Single(known => known.Name == "baro_rate").Value));
        Assert.True(model.Illustrative);
    }
}
