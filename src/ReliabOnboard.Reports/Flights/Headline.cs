using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Reports.Flights;

/// <summary>How bad a flight was, the mildest first.</summary>
internal enum Grade { NotFlown, Clean, Grounded, Doubt, Failure, Return, Land, Upset, Crash }

/// <summary>A flight in one line.</summary>
internal sealed record Headline(Grade Grade, string Text)
{
    public string Tone => Grade switch { >= Grade.Land => "alarm", >= Grade.Grounded => "caution", _ => "good" };

    public static Headline Of(Flight flight)
    {
        var (grade, text) = Judge(flight);
        return new(grade, PilotWords.Capitalised(text));
    }

    private static (Grade, string) Judge(Flight flight)
    {
        var inFlight = flight.Findings.Summed.Where(finding => finding.IsInFlight).ToList();
        var worst = inFlight.Find(finding => finding.IsLoss) ?? inFlight.FirstOrDefault();

        // A motor's name tells a pilot more than the loss of control that came with it.
        string Warned(double timeS) =>
            (Story.StandingBefore(flight, timeS).LastOrDefault(finding => finding.IsOfMotor) ?? Story.WarningOf(flight, timeS))
            is { } warning ? $". Before it: {warning.Words}" : "";
        if (flight.Mishaps.Crashes is [var crash, ..] crashes)
        {
            return (Grade.Crash,
                $"crashed at {string.Join(" and ", crashes.Select(one => $"{one.TimeS:0} s"))}{Warned(crash.TimeS)}");
        }

        if (flight.Mishaps.Upsets is [var upset, ..])
        {
            return flight.Mishaps.EndsOverturned
                ? (Grade.Crash, $"turned over at {flight.Mishaps.Upsets[^1].TimeS:0} s, and the log ends in the air")
                : (Grade.Upset, $"turned over at {upset.TimeS:0} s and came upright again{Warned(upset.TimeS)}");
        }

        if (flight.Advice.MaxBy(advice => advice.Action) is { } strongest)
        {
            var cause = inFlight.Where(finding => finding.TimeS <= strongest.TimeS && finding.UntilS >= strongest.TimeS)
                .MaxBy(finding => (strongest.Reason.Contains(finding.Subject, StringComparison.Ordinal), finding.TimeS));
            return (strongest.Action == FallbackAction.Land ? Grade.Land : Grade.Return,
                $"{cause?.Words ?? strongest.Reason}: {Story.Verb(strongest)} at {strongest.TimeS:0} s");
        }

        // What clears up on the ground is a sensor starting.
        var endS = flight.FlewUntilS ?? flight.EndS;
        var standing = flight.Findings.Summed.FirstOrDefault(finding => finding.WasFlownWith || finding.UntilS > endS);
        return worst is not null ? (worst.IsLoss ? Grade.Failure : Grade.Doubt, $"{worst.Words} at {worst.TimeS:0} s")
            : standing is not null ? (Grade.Grounded, $"{standing.Words} on the ground")
            : flight.FlewUntilS is null ? (Grade.NotFlown, "never airborne")
            : (Grade.Clean, "nothing found in flight");
    }
}
