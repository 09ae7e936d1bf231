using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text.RegularExpressions;
using ReliabOnboard.Cli.Init;
using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Service.Tests.Hardware;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Cli.Tests.Hardware;

/// <summary>The files in hw/ against the configuration that they describe.</summary>
public sealed class ShippedFilesTests
{
    // The header's pin for each GPIO line that is used, the same on every 40-pin Pi.
    private static readonly Dictionary<string, int> PinOfGpio = new()
    {
        ["2"] = 3,
        ["3"] = 5,
        ["8"] = 24,
        ["9"] = 21,
        ["10"] = 19,
        ["11"] = 23,
        ["14"] = 8,
        ["15"] = 10,
        ["23"] = 16,
        ["24"] = 18,
    };

    private static readonly string Guide = File.ReadAllText(Repository.PathOf("hw/README.md"));
    private static readonly string Diagram = File.ReadAllText(Repository.PathOf("hw/wiring.svg"));

    [Fact]
    public void The_pin_table_and_the_diagram_match_the_configuration_and_the_boot_settings()
    {
        var overlay = Regex.Match(File.ReadAllText(Repository.PathOf("hw/config.txt")),
            @"i2c-gpio,bus=(\d+),i2c_gpio_sda=(\d+),i2c_gpio_scl=(\d+)").Groups;
        var linesOf = new Dictionary<string, (string Gpio, string Name)[]>
        {
            ["/dev/i2c-1"] = [("2", "SDA"), ("3", "SCL")],
            [$"/dev/i2c-{overlay[1]}"] = [(overlay[2].Value, "SDA"), (overlay[3].Value, "SCL")],
            ["/dev/spidev0"] = [("10", "MOSI"), ("9", "MISO"), ("11", "SCLK"), ("8", "CE0")],
        };
        var setup = EmulatedPi.Shipped.Sensors.Setup;

        foreach (var bus in setup.Buses)
        {
            var chips = string.Join(", ", bus.Devices.Select(device => $"`{device.Chip.Name}`"));
            Array.ForEach(linesOf[bus.Path], line => AssertPin(line.Gpio, $"{line.Name} of `{bus.Path}` | {chips} |"));
            var drawn = Regex.Match(Diagram, $"<g id=\"{bus.Id}\">.*?</g>", RegexOptions.Singleline).Value;
            Assert.Contains(bus.Path, drawn);
            Assert.Equal(bus.Devices.Select(device => bus.IsSpi ? $"select {device.Address}" : $"0x{device.Address:X2}"),
                Regex.Matches(drawn, "0x..|select .").Select(match => match.Value));
        }

        var uart = Regex.Match($"{EmulatedPi.Shipped.Flight.Address}", "/dev/[^:]+").Value;
        AssertPin("14", $"TX of `{uart}`");
        AssertPin("15", $"RX of `{uart}`");
        Assert.All([Guide, Diagram], text => Assert.Contains(Assert.Single(setup.Receivers).Line, text));

        static void AssertPin(string gpio, string use)
        {
            Assert.Contains($"| {PinOfGpio[gpio]} | GPIO {gpio} | {use}", Guide);
            Assert.Contains($">GPIO {gpio}, pin {PinOfGpio[gpio]}<", Diagram);
        }
    }

    [Fact]
    public void The_bandwidth_budget_is_what_the_drivers_really_transfer()
    {
        using var pi = new EmulatedPi(World);
        foreach (var (bus, watched) in pi.Sensors.Setup.Buses.Zip(pi.Buses).Where(pair => !pair.First.IsSpi))
        {
            using var wire = new Wire(() => watched, bus);
            var poller = new BusPoller(bus, wire, BusPoller.StartAtOnce, log: _ => { });
            var bitsAfterASecond = 0L;
            for (var tick = 0; tick <= 2200; tick++)
            {
                watched.SimulatedS = tick / 200.0;
                poller.Poll(() => watched.SimulatedS.Value, (double _, DeviceSetup _, in Measurement _) => { });
                bitsAfterASecond = tick == 200 ? watched.Bits : bitsAfterASecond;
            }

            Assert.Contains($"`{bus.Id}` carries {(watched.Bits - bitsAfterASecond) / 10_000.0:F0} kbit/s", Guide);
        }
    }

    [Fact]
    public void The_manual_s_examples_work_on_the_package()
    {
        var manual = string.Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(File.ReadAllText));
        var writable = Regex.Match(File.ReadAllText(Repository.PathOf("hw/reliab.service")), "(?m)^ReadWritePaths=(.*)$")
            .Groups[1].Value.Split(' ').Select(path => path.TrimStart('-')).Append("/var/lib/reliab");
        string[] pins = [.. Regex.Matches(manual, @"\bpin: (\d+)").Select(match => match.Groups[1].Value)];
        string[] folders = [.. Regex.Matches(manual, @"folder: (/\S+)").Select(match => match.Groups[1].Value)];

        // GPIO 7 is the second chip select, which the kernel takes whether or not a chip is on it.
        Assert.NotEmpty(pins);
        Assert.Empty(pins.Intersect(PinOfGpio.Keys.Append("7")));
        Assert.NotEmpty(folders);
        Assert.All(folders, folder => Assert.Contains(writable, path => folder.StartsWith(path, StringComparison.Ordinal)));
    }

    // The platform analyzer then refuses any call to one that is not guarded.
    [Fact]
    public void Every_call_into_a_system_s_own_library_names_that_system()
    {
        const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        var imports = Directory.GetFiles(AppContext.BaseDirectory, "ReliabOnboard.*.dll")
            .Where(path => !Path.GetFileName(path).Contains(".Test")).Select(Assembly.LoadFrom)
            .Append(typeof(WiredChips).Assembly)
            .SelectMany(assembly => assembly.GetTypes()).SelectMany(type => type.GetMethods(Statics))
            .Where(method => method.IsDefined(typeof(DllImportAttribute))).ToList();

        Assert.NotEmpty(imports);
        Assert.All(imports, method => Assert.NotEmpty(method.GetCustomAttributes<SupportedOSPlatformAttribute>()));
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
