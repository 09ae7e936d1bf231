using System.Text;
using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Isolation;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Mavlink.Tests;

public sealed class SensorSelectorTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Dictionary<string, int> _values =
        new() { ["BARO_PRIMARY"] = 0, ["CAL_MAG0_PRIO"] = 75, ["CAL_MAG1_PRIO"] = 50, ["CAL_MAG2_PRIO"] = 0 };
    private readonly List<string> _writes = [];
    private readonly List<string> _log = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_unit_that_the_owner_switched_off_is_no_stand_in()
    {
        Assert.Throws<ParameterException>(() => Isolate("mag0", 2));
        Assert.Empty(_writes);
    }

    [Fact]
    public void A_readmitted_unit_is_switched_on_before_the_failed_one_is_switched_off()
    {
        Isolate("mag0", 1);
        Isolate("mag1", 0);

        Assert.Equal(["CAL_MAG0_PRIO=1", "CAL_MAG0_PRIO=75", "CAL_MAG1_PRIO=1"], _writes);
    }

    [Fact]
    public void A_healthy_primary_is_left_in_place()
    {
        Assert.Equal("BARO_PRIMARY is already 0", Isolate("baro1", 0, 2));
        Assert.Empty(_writes);
    }

    [Fact]
    public void The_journal_keeps_the_first_value_through_later_changes()
    {
        Isolate("baro0", 1, 2);
        Isolate("baro1", 2);

        Assert.Equal(2, _values["BARO_PRIMARY"]);
        Assert.Equal([new Parameter("BARO_PRIMARY", 2, 0)], Journal().Originals);
    }

    [Fact]
    public void A_disk_that_cannot_be_written_does_not_stop_the_isolation()
    {
        _folder.Write("state", "a file where the folder should be");

        Assert.Equal("BARO_PRIMARY is now 1", Isolate("baro0", 1));
        Assert.Contains(_log, line => line.Contains("a restart would forget the originals (BARO_PRIMARY = 0)"));
    }

    [Fact]
    public void A_damaged_journal_is_reported_and_never_overwritten()
    {
        Directory.CreateDirectory(_folder.PathOf("state"));
        File.WriteAllText(Journal().Path, "version: 1\noriginals: {GPS_PRIMARY: {value: ");
        Assert.True(Journal().IsDamaged);

        Isolate("baro0", 1);

        Assert.Contains("GPS_PRIMARY", File.ReadAllText($"{Journal().Path}.damaged"));
    }

    private ParameterJournal Journal() => new(_folder.PathOf("state"), 1, _log.Add, Timeout.InfiniteTimeSpan);

    // Each time with the journal read afresh, as after a restart.
    private string Isolate(string unit, params int[] healthy)
    {
        ParameterClient? client = null;
        client = new ParameterClient(new Address(1, 1), Firmware.ArduPilot, message =>
        {
            var isWrite = message.Id == MessageId.ParamSet;
            var name = Encoding.ASCII.GetString(message.Payload, isWrite ? 6 : 4, 16).TrimEnd('\0');
            if (isWrite)
            {
                _values[name] = (int)BitConverter.ToSingle(message.Payload);
                _writes.Add($"{name}={_values[name]}");
            }

            client!.Hear(new Parameter(name, 2, _values[name]));
        });
        Assert.True(ComponentId.TryParse(unit, out var id));
        return new SensorSelector(client, Journal())
            .Isolate(new(id, healthy), id.Kind == ComponentKind.Mag ? Px4.Dialect : ArduPilot.Copter);
    }
}
