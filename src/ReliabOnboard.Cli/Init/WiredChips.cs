using System.CommandLine;
using System.Device.I2c;
using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Cli.Init;

/// <summary>Init's search of the buses that the user names.</summary>
internal sealed class WiredChips(Func<BusSetup, I2cBus> open, Func<string, bool> exists)
{
    public static Option<int[]> I2c { get; } =
        new("--i2c") { HelpName = "N", Description = "Find the chips on /dev/i2c-N. Give it once for each bus." };

    public static Option<int[]> Spi { get; } =
        new("--spi") { HelpName = "N", Description = "Likewise on each chip select of /dev/spidevN." };

    /// <summary>A scan takes about a second, and a transfer on a hung bus never ends.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(20);

    public static bool AreNamed(ParseResult parsed) => parsed.GetValue(I2c) is [_, ..] || parsed.GetValue(Spi) is [_, ..];

    /// <summary>Empty if no bus is named.</summary>
    public static List<ScannedBus> Find(ParseResult parsed) =>
        new WiredChips(LinuxBus.Open, File.Exists).Find(parsed.GetValue(I2c) ?? [], parsed.GetValue(Spi) ?? []);

    public List<ScannedBus> Find(int[] i2c, int[] spi)
    {
        var scan = new BusScan(open);
        return
        [
            .. i2c.Distinct().Select(number => Scan(I2c, number, () => scan.OfI2c(number))),
            .. spi.Distinct().Select(number => Scan(Spi, number, () => scan.OfSpi(number, SelectsOf(number)))),
        ];
    }

    // With none, opening the first says how to enable the bus.
    private IEnumerable<int> SelectsOf(int number) =>
        Enumerable.Range(0, BusSetup.ChipSelects).Where(select => exists($"/dev/spidev{number}.{select}")).DefaultIfEmpty(0);

    private ScannedBus Scan(Option flag, int number, Func<ScannedBus> scan)
    {
        var place = new Place($"{flag.Name} {number}");
        if (number is < 0 or > BusSetup.HighestNumber)
        {
            throw new InputException(place, $"expected a bus's number, from 0 to {BusSetup.HighestNumber}");
        }

        try
        {
            return BusThread.StartAside(scan).WaitAsync(Patience).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or TimeoutException)
        {
            throw new InputException(place, error is IOException ? error.Message : Wire.Hangs);
        }
    }
}
