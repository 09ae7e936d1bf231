using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Tests.Receivers;

/// <summary>A capture as gpsd's own decoder of UBX reads it.</summary>
internal static class UbxTool
{
    public static List<GnssReading> Epochs(string path)
    {
        // It stops at a ZED-F9R's MON-RF, whose blocks are of 20 bytes and not 24, so it is given the capture without those.
        using var folder = new TemporaryFolder();
        var capture = Regex.Replace(File.ReadAllText(path, Encoding.Latin1), "(?s)\u00B5b\n8,\0.{46}", "");
        File.WriteAllText(path = folder.PathOf("capture.ubx"), capture, Encoding.Latin1);
        using var tool = Process.Start(
            new ProcessStartInfo("ubxtool", ["-r", "-f", path, "-v", "2", "-w", "600"]) { RedirectStandardOutput = true })!;
        List<GnssReading> epochs = [];
        var hdop = double.NaN;
        foreach (var message in tool.StandardOutput.ReadToEnd().Split("\nUBX-"))
        {
            switch (message.Split(':')[0])
            {
                case "NAV-DOP":
                    hdop = Field("hDOP") / 100;
                    break;
                case "NAV-PVT":
                    epochs.Add(new GnssReading(
                        Field("lat") / 1e7, Field("lon") / 1e7, Field("hMSL") / 1e3,
                        new Vec3(Field("velN"), Field("velE"), Field("velD")) / 1e3,
                        Math.Min(3, Field("fixType")), Field("numSV"))
                    {
                        HorizontalAccuracyM = Field("hAcc") / 1e3,
                        VerticalAccuracyM = Field("vAcc") / 1e3,
                        SpeedAccuracyMps = Field("sAcc") / 1e3,
                        Hdop = hdop,
                    });
                    break;
            }

            double Field(string name) => double.Parse(Regex.Match(message, $@"\b{name} (-?\d+)").Groups[1].Value, null);
        }

        return epochs;
    }
}
