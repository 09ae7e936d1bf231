using System.Diagnostics;
using System.Text.RegularExpressions;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Service.Tests.Hardware;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Cli.Tests.Hardware;

/// <summary>The files in hw/ against the configuration that they describe.</summary>
public sealed class ShippedFilesTests
{
    // The header's pin for each GPIO line that is used, the same on every 40-pin Pi.
    private static readonly Dictionary<string, int> PinOfGpio =
        new() { ["2"] = 3, ["3"] = 5, ["14"] = 8, ["15"] = 10, ["23"] = 16, ["24"] = 18 };

    private static readonly string Guide = File.ReadAllText(Repository.PathOf("hw/README.md"));
    private static readonly string Diagram = File.ReadAllText(Repository.PathOf("hw/wiring.svg"));

    [Fact]
    public void The_pin_table_and_the_diagram_match_the_configuration_and_the_boot_settings()
    {
        var overlay = Regex.Match(File.ReadAllText(Repository.PathOf("hw/config.txt")),
            @"i2c-gpio,bus=(\d+),i2c_gpio_sda=(\d+),i2c_gpio_scl=(\d+)").Groups;
        var linesOf = new Dictionary<string, (string Sda, string Scl)>
        {
            ["1"] = ("2", "3"),
            [overlay[1].Value] = (overlay[2].Value, overlay[3].Value),
        };
        var setup = EmulatedPi.Shipped.Sensors.Setup;

        foreach (var bus in setup.Buses)
        {
            var (sda, scl) = linesOf[$"{bus.Number}"];
            var chips = string.Join(", ", bus.Devices.Select(device => $"`{device.Chip.Name}`"));
            AssertPin(sda, $"SDA of `{bus.Path}` | {chips} |");
            AssertPin(scl, $"SCL of `{bus.Path}` | {chips} |");
            var drawn = Regex.Match(Diagram, $"<g id=\"{bus.Id}\">.*?</g>", RegexOptions.Singleline).Value;
            Assert.Contains(bus.Path, drawn);
            Assert.Equal(bus.Devices.Select(device => $"0x{device.Address:X2}"),
                Regex.Matches(drawn, "0x..").Select(match => match.Value));
        }

        var uart = Regex.Match($"{EmulatedPi.Shipped.Flight.Address}", "/dev/[^:]+").Value;
        AssertPin("14", $"TX of `{uart}`");
        AssertPin("15", $"RX of `{uart}`");
        Assert.All([Guide, Diagram], text => Assert.Contains(Assert.Single(setup.Receivers).Port, text));

        static void AssertPin(string gpio, string use)
        {
            Assert.Contains($"| {PinOfGpio[gpio]} | GPIO {gpio} | {use}", Guide);
            Assert.Contains($">GPIO {gpio}, pin {PinOfGpio[gpio]}<", Diagram);
        }
    }

    [Fact]
    public void The_bandwidth_budget_is_what_the_bindings_really_transfer()
    {
        using var pi = new EmulatedPi(World);
        foreach (var (bus, wire) in pi.Sensors.Setup.Buses.Zip(pi.Buses))
        {
            var total = 0.0;
            foreach (var device in bus.Devices)
            {
                var driver = Driver.Open(wire.CreateDevice(device.Address), device);
                var before = wire.Bits;
                Assert.NotNull(driver.Read());
                var bits = wire.Bits - before;
                total += bits * device.RateHz;
                Assert.Contains(
                    $"| `{bus.Id}` | `{device.Chip.Name}` | 0x{device.Address:X2} | {device.RateHz} | {bits} |", Guide);
            }

            Assert.Contains($"`{bus.Id}` carries {total / 1000:F0} kbit/s", Guide);
        }
    }

    [Fact]
    public async Task Systemd_accepts_the_unit_without_a_word()
    {
        // It insists that the program exists, and the package is not installed here.
        using var folder = new TemporaryFolder();
        var unit = folder.Write(
            "reliab.service", File.ReadAllText(Repository.PathOf("hw/reliab.service")).Replace("/usr/bin/reliab", "/bin/true"));

        var run = await Reliab.RunAsync(new ProcessStartInfo("systemd-analyze", ["verify", unit])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });

        Assert.Equal(0, run.ExitCode);
        Assert.DoesNotContain("reliab", run.Output + run.Error);
    }
}
