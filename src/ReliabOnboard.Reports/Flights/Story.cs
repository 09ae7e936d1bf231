using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Reports.Flights;

/// <summary>
/// Tells a flight in a pilot's words. It gives the order of things and the evidence, and leaves causes to the reader.
/// </summary>
internal static class Story
{
    // A warning that had passed this long before a mishap was not a warning of it.
    private const double RelatedS = 10;

    // A pilot can do nothing with less.
    private const double LeastUsefulS = 0.5;

    private const int MostNamed = 4;

    /// <summary>The first finding, what followed, how it ended, and what the monitor would have done.</summary>
    public static string Opening(Flight flight) => string.Join(
        ' ', [.. WhatWasFound(flight), .. WhatFollowed(flight), .. HowItEnded(flight), .. WhatTheMonitorWouldHaveDone(flight)]);

    /// <summary>From just before the first trouble on. A log does not say who chose a mode, unless it was a failsafe.</summary>
    public static IEnumerable<string> WhatWasDone(Flight flight)
    {
        const int MostLines = 10;
        var fromS = Marks(flight) is [var first, ..] ? first.TimeS - RelatedS : double.NegativeInfinity;
        var modes = flight.Modes.Skip(1).Select(mode => (
            mode.TimeS, Text: mode.InFailsafe ? $"The autopilot's failsafe chose {mode.Mode}."
                : $"The mode changed to {mode.Mode}."));
        var warnings = flight.Messages.Where(message => message.IsWarning && message.TimeS >= fromS)
            .DistinctBy(message => message.Text)
            .Select(message => (message.TimeS, Text: $"The autopilot reported: “{message.Text}”"));
        var lines = modes.Concat(warnings).Where(line => line.TimeS >= fromS).OrderBy(line => line.TimeS)
            .Select(line => $"{line.TimeS:0.0} s: {line.Text}").ToList();
        return lines.Count == 0
            ? [$"The log shows no change of mode and no warning{(double.IsFinite(fromS) ? " from then on" : "")}."]
            : lines.Count > MostLines ? [.. lines[..MostLines], $"{lines.Count - MostLines} more are in the plots."]
            : lines;
    }

    /// <summary>The moments to look at, in time order.</summary>
    public static List<(double TimeS, string Text)> Marks(Flight flight) =>
    [
        .. Told(flight).Take(1).Select(finding => (finding.TimeS, Text: "first finding"))
            .Concat(flight.Advice.Take(1).Select(advice => (advice.TimeS, Text: Verb(advice))))
            .Concat(flight.Mishaps.Upsets.Take(MostNamed).Select(upset => (upset.TimeS, Text: "upset")))
            .Concat(flight.Mishaps.Crashes.Take(MostNamed).Select(crash => (crash.TimeS, Text: "crash")))
            .OrderBy(mark => mark.TimeS),
    ];

    /// <summary>The earliest finding that was of use before a moment.</summary>
    public static Finding? WarningOf(Flight flight, double timeS) => StandingBefore(flight, timeS)
        .MinBy(finding => (!finding.IsOfFlying || timeS - finding.TimeS < LeastUsefulS, finding.TimeS));

    /// <summary>Those in the air that still stood shortly before a moment, and came after any earlier crash.</summary>
    public static IEnumerable<Finding> StandingBefore(Flight flight, double timeS)
    {
        var afterS = flight.Mishaps.Crashes.FindLast(crash => crash.TimeS < timeS)?.TimeS + RelatedS ?? double.NegativeInfinity;
        return flight.Findings.All.Where(finding => finding.IsInFlight && finding.UntilS > timeS - RelatedS)
            .Where(finding => finding.TimeS > afterS && finding.TimeS < timeS);
    }

    public static string Verb(FallbackEvent advice) =>
        $"{advice.Action.ToString().ToLowerInvariant()} {(advice.Status == FallbackStatus.Sent ? "commanded" : "advised")}";

    // What a crash itself breaks is no finding of the flight.
    private static List<Finding> Told(Flight flight) =>
    [
        .. flight.Findings.Summed.Where(finding => finding.IsInFlight
            && !flight.Mishaps.Crashes.Exists(crash => finding.TimeS - crash.TimeS is >= 0 and < RelatedS))
            .DistinctBy(finding => finding.Words),
    ];

    private static IEnumerable<string> WhatWasFound(Flight flight)
    {
        var endS = flight.FlewUntilS ?? flight.EndS;
        var before = flight.Findings.Summed.Where(finding => !finding.IsInFlight && finding.TimeS <= endS)
            .Where(finding => finding.WasFlownWith || finding.UntilS > endS).DistinctBy(finding => finding.Subject).ToList();
        if (before.Count > 0)
        {
            var course = before.TrueForAll(finding => finding.UntilS > endS) ? "never cleared" : "flown with";
            yield return $"Found on the ground, and {course}: {Listed(before)}.";
        }

        if (Told(flight) is not [var first, ..])
        {
            yield return flight.FlewUntilS is null ? "The aircraft was never airborne."
                : $"The monitor found nothing {(before.Count > 0 ? "else" : "wrong")} in the air.";
            yield break;
        }

        var mode = flight.Modes.FindLast(report => report.TimeS <= first.TimeS) is { } current ? $", in {current.Mode}" : "";
        yield return $"The first finding in the air came at {first.TimeS:0.0} s{mode}: "
            + $"{first.Words} ({first.Evidence}).{HowItWentOn(flight, first)}";
    }

    private static string HowItWentOn(Flight flight, Finding first)
    {
        var endS = flight.Mishaps.Crashes.FirstOrDefault()?.TimeS ?? flight.FlewUntilS;
        var again = flight.Findings.All.FirstOrDefault(
            other => other.Subject == first.Subject && other.TimeS >= first.UntilS && other.TimeS < endS);
        return first.UntilS < endS
            ? $" It cleared at {first.UntilS:0.0} s{(again is null ? "" : $", and was back at {again.TimeS:0.0} s")}."
            : "";
    }

    private static IEnumerable<string> WhatFollowed(Flight flight)
    {
        var mishaps = flight.Mishaps;
        string Recovery(Upset upset) => mishaps.EndsOverturned && upset == mishaps.Upsets[^1] ? "" : ", and came upright again";
        var upsets = mishaps.Upsets.Take(MostNamed).Select(upset =>
            (upset.TimeS, Text: $"At {upset.TimeS:0.0} s the aircraft turned {upset.TiltDeg:0}° over{Recovery(upset)}."));
        var crashes = mishaps.Crashes.Take(MostNamed).Select(crash => (crash.TimeS, Text: Told(crash)));
        var findings = Told(flight).Skip(1).GroupBy(finding => mishaps.Crashes.Count(crash => crash.TimeS < finding.TimeS))
            .Select(between => (between.First().TimeS, Text: $"Then: {Listed([.. between])}."));
        (double TimeS, string Text)[] spins = flight.Spins.Longest is { } spin ? [(spin.TimeS, Told(spin))] : [];
        return findings.Concat(spins).Concat(upsets).Concat(crashes).OrderBy(line => line.TimeS).Select(line => line.Text);
    }

    private static IEnumerable<string> HowItEnded(Flight flight)
    {
        var isAtRest = flight.Mishaps.Crashes is [.., var last] && flight.FlewUntilS - last.TimeS < 2 * RelatedS;
        if (isAtRest || flight.FlewUntilS is null)
        {
            yield break;
        }

        if (flight.Mishaps.Crashes.Count > 0)
        {
            yield return "It was flown again afterwards.";
        }

        var descent = flight.Mishaps.LastDescent is var (heightM, sinkMps)
            ? $" The autopilot last put it at a height of {(int)Math.Round(heightM)} m, sinking at {sinkMps:0.0} m/s."
            : "";
        yield return flight.IsAirborne
            ? $"The log ends at {flight.EndS:0.0} s, with no landing recorded.{descent}"
            : $"It was on the ground at {flight.FlewUntilS:0.0} s, after {flight.AirborneS:0} s in the air.";
    }

    private static string Told(Spin spin) =>
        $"From {spin.TimeS:0.0} s it spun {Math.Floor(Math.Abs(spin.Turns))} times to the {(spin.Turns > 0 ? "right" : "left")}, "
        + "against the autopilot's steering.";

    private static string Told(Crash crash)
    {
        var lying = crash.TiltDeg is { } tiltDeg ? $", and came to lie {(tiltDeg > 135 ? "upside down" : "on its side")}" : "";
        return crash.ShockG is { } g
            ? $"At {crash.TimeS:0.0} s it hit the ground or an obstacle with {g:0} g{lying}."
            : $"At {crash.TimeS:0.0} s it turned over{lying}.";
    }

    private static IEnumerable<string> WhatTheMonitorWouldHaveDone(Flight flight)
    {
        foreach (var (number, crash) in flight.Mishaps.Crashes.Take(MostNamed).Index())
        {
            var which = flight.Mishaps.Crashes.Count > 1 ? $"crash {number + 1}" : "the crash";
            var warning = WarningOf(flight, crash.TimeS);
            var lead = $"{crash.TimeS - warning?.TimeS:0.0} s before {which}";
            yield return warning is null ? $"The monitor would have given no warning of {which}."
                : warning.IsOfFlying ? $"The monitor would have warned {lead} ({warning.Words})."
                : $"The monitor would have reported {warning.Words} {lead}; the log does not show that this caused it.";
        }

        if (Told(flight) is not [var first, ..])
        {
            yield break;
        }

        var isByHand = flight.Modes.FindLast(report => report.TimeS <= first.TimeS)?.Control == Control.ByHand;
        var advice = flight.Advice.DistinctBy(one => one.Action).Select(one => $"{Verb(one)} at {one.TimeS:0.0} s").ToList();
        yield return advice.Count > 0 ? $"Its fallbacks: {string.Join(", then ", advice)}."
            : $"It would have advised no return or landing{(isByHand ? "; the pilot flew by hand" : "")}.";
        if (flight.Messages.Find(message => message.IsWarning && message.TimeS > first.TimeS - RelatedS) is { } own)
        {
            var leadS = own.TimeS - first.TimeS;
            yield return $"Its first finding was {Math.Abs(leadS):0.0} s {(leadS >= 0 ? "before" : "after")} the autopilot's "
                + $"{(leadS >= 0 ? "next" : "own")} warning, “{own.Text}”.";
        }
    }

    private static string Listed(List<Finding> findings) =>
        string.Join("; ", findings.Take(MostNamed).Select(finding => $"{finding.Words} at {finding.TimeS:0.0} s"))
        + (findings.Count > MostNamed ? $"; and {findings.Count - MostNamed} more" : "");
}
