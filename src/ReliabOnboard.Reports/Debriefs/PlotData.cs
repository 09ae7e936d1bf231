using System.Globalization;
using System.Text;
using System.Text.Json;
using ReliabOnboard.Reports.Drawing;
using ReliabOnboard.Reports.Flights;
using ReliabOnboard.Reports.Pages;

namespace ReliabOnboard.Reports.Debriefs;

/// <summary>What Page/plots.js draws, as JSON in which nothing can be taken for markup.</summary>
internal static class PlotData
{
    public static string Of(Flight flight, Curves curves, GroundTrack track)
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();

            // A run that never had a sample has no times.
            var (startS, endS) = double.IsNaN(flight.StartS) ? (0, 0) : (flight.StartS, flight.EndS);
            json.WriteNumber("start", startS);
            json.WriteNumber("end", endS);
            json.WriteObjects("panels", curves.Panels, panel =>
            {
                json.WriteString("title", panel.Key.Title);
                json.WriteString("unit", panel.Key.Unit);
                json.WriteBoolean("log", panel.Key.IsLog);
                json.WriteObjects("curves", panel, curve => Write(json, curve, flight.StartS));
            });
            json.WriteObjects("modes", flight.Modes, mode => Write(json, mode.TimeS, mode.Mode));
            json.WriteObjects("messages", flight.Messages, message =>
            {
                Write(json, message.TimeS, message.Text);
                json.WriteBoolean("warns", message.IsWarning);
            });
            json.WriteObjects("marks", Story.Marks(flight), mark => Write(json, mark.TimeS, mark.Text));
            json.WriteNumbers("track", track.Points.SelectMany(
                point => new[] { Math.Round(point.NedM.Y, 1), Math.Round(point.NedM.X, 1), Math.Round(point.TimeS, 1) }));
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.ToArray());
    }

    private static void Write(Utf8JsonWriter json, double timeS, string text)
    {
        json.WriteNumber("t", Math.Round(timeS, 2));
        json.WriteString("text", text);
    }

    // Times go as hundredths of a second since the point before, which takes the fewest digits.
    private static void Write(Utf8JsonWriter json, Curve curve, double startS)
    {
        var ticks = curve.Line.Points.Select(point => Math.Round(100 * (point.TimeS - startS))).ToList();
        json.WriteString("name", curve.Name);
        json.WriteString("colour", new Pen(curve.Colour).Colour);
        json.WriteBoolean("dashed", curve.IsDashed);
        json.WriteNumber("slice", curve.Line.SliceS);
        json.WriteNumbers("steps", ticks.Zip(ticks.Prepend(0), (tick, before) => tick - before));
        json.WriteNumbers("values", curve.Line.Points.Select(point => Shortened(point.Value, curve.Panel.IsLog)));
    }

    private static double Shortened(double value, bool isLog) => double.Parse(
        (isLog ? value : Math.Round(Math.Clamp(value, -1e30, 1e30), 2))
            .ToString(isLog ? "G2" : "G4", CultureInfo.InvariantCulture),
        CultureInfo.InvariantCulture);
}
