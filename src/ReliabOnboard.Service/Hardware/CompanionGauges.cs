using System.Globalization;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Service.Hardware;

/// <summary>What the kernel tells anyone of this computer. On any but a Pi, that may be only the disk.</summary>
/// <param name="sys">Where sysfs is.</param>
internal sealed class CompanionGauges(string stateFolder, string sys = "/sys")
{
    // Of the firmware's flags, those for now: the clock is capped, or is throttled. The high ones are for any time since boot.
    private const int ThrottledNow = 0b110;

    private readonly string? _voltageAlarm = Beside(Path.Combine(sys, "class/hwmon"), "name", "rpi_volt", "in0_lcrit_alarm");
    private readonly string? _temperature = Beside(Path.Combine(sys, "class/thermal"), "type", "cpu-thermal", "temp");

    private readonly string? _firmwareFlags = Folders(Path.Combine(sys, "devices/platform"), "soc*")
        .SelectMany(soc => Folders(soc, "*firmware")).Select(firmware => Path.Combine(firmware, "get_throttled"))
        .FirstOrDefault(File.Exists);

    public CompanionVitals Read(double lateS)
    {
        var flags = Number(_firmwareFlags, NumberStyles.HexNumber);
        return new CompanionVitals(
            lateS, UnderVoltage: Number(_voltageAlarm) ?? (flags & 1) ?? double.NaN,
            Throttled: flags is { } known ? Math.Sign(known & ThrottledNow) : double.NaN,
            TemperatureC: Number(_temperature) / 1e3 ?? double.NaN, FreeMb());
    }

    private static string[] Folders(string parent, string pattern) =>
        Attempt(() => Directory.GetDirectories(parent, pattern)) ?? [];

    /// <summary>A file of the one device in a class that has a given name.</summary>
    private static string? Beside(string devices, string label, string name, string file) => Folders(devices, "*")
        .Where(device => Attempt(() => File.ReadAllText(Path.Combine(device, label)))?.Trim() == name)
        .Select(device => Path.Combine(device, file)).FirstOrDefault();

    private static int? Number(string? path, NumberStyles style = NumberStyles.Integer) =>
        path is not null
        && int.TryParse(Attempt(() => File.ReadAllText(path)), style, CultureInfo.InvariantCulture, out var value)
            ? value
            : null;

    private static T? Attempt<T>(Func<T?> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return default;
        }
    }

    // The folder is made only when something is first stored.
    private double FreeMb() => Attempt<double?>(() =>
    {
        var folder = new DirectoryInfo(stateFolder);
        while (folder is { Exists: false, Parent: { } parent })
        {
            folder = parent;
        }

        return Math.Floor(new DriveInfo(folder.FullName).AvailableFreeSpace / 1e6);
    }) ?? double.NaN;
}
