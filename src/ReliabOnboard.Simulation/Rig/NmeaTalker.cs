using System.Text;
using ReliabOnboard.Devices.Nmea;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Simulation.Rig;

/// <summary>What a receiver sends for one epoch, in a u-blox's order and precision.</summary>
internal static class NmeaTalker
{
    public static byte[] Epoch(double timeS, in GnssReading reading)
    {
        var time = TimeSpan.FromSeconds(timeS).ToString(@"hhmmss\.ff", null);
        var place = $"{Packed(reading.LatitudeDeg, "00", "NS")},{Packed(reading.LongitudeDeg, "000", "EW")}";
        var knots = reading.GroundSpeedMps / NmeaReceiver.MpsPerKnot;
        var courseDeg = (double.RadiansToDegrees(Math.Atan2(reading.VelocityNedMps.Y, reading.VelocityNedMps.X)) + 360) % 360;
        return Sentences(
            $"GNRMC,{time},{(reading.HasFix ? 'A' : 'V')},{place},{knots:F3},{courseDeg:F2},010100,,",
            $"GNGGA,{time},{place},{(reading.HasFix ? 1 : 0)},{reading.Satellites:00},0.9,{reading.AltitudeM:F1},M,,M,,");
    }

    public static byte[] Sentences(params string[] bodies) => Encoding.ASCII.GetBytes(string.Concat(bodies.Select(Framed)));

    private static string Framed(string body) => $"${body}*{SentenceFramer.Checksum(Encoding.ASCII.GetBytes(body)):X2}\r\n";

    private static string Packed(double degrees, string format, string hemispheres)
    {
        var minutes = Math.Round(Math.Abs(degrees) * 60, 5);
        return $"{Math.Floor(minutes / 60).ToString(format, null)}{minutes % 60:00.00000},{hemispheres[degrees < 0 ? 1 : 0]}";
    }
}
