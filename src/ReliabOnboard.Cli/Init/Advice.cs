using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Cli.Init;

/// <summary>What an integrator should know of the aircraft before trusting the monitor with it.</summary>
internal static class Advice
{
    public static IEnumerable<string> For(Sighting seen) => Warnings(seen).Select(Quoting.Prose);

    private static IEnumerable<string> Warnings(Sighting seen)
    {
        foreach (var finding in seen.LinkFindings)
        {
            yield return finding;
        }

        if (KindsWith(0) is not "" and var missing)
        {
            yield return $"not seen, so not in the model: {missing}. No fallback guards what the model lacks; "
                + "if the aircraft has any, run init again where they report";
        }

        if (KindsWith(1) is not "" and var lone)
        {
            yield return $"only one, so no redundancy: {lone}. With no peer to vote against, only gross faults are found";
        }

        if (KindsWith(2) is not "" and var pairs)
        {
            yield return $"only two, so no majority: {pairs}. If they disagree, the faulty one cannot always be named";
        }

        var slow = Sighting.UsualSensors.SelectMany(seen.Of).Where(unit => !(unit.Hz >= LeastHz(unit.Id.Kind)));
        foreach (var units in slow.GroupBy(unit => LeastHz(unit.Id.Kind)))
        {
            yield return $"too slow to vote on well (under {units.Key} Hz): {string.Join(", ", units.Select(unit => unit.Id))}. "
                + (seen.Link is null ? "A live link may be faster than this log" : "Use a faster link if you can");
        }

        foreach (var unit in seen.Units.Where(unit => unit.Trouble is not null && !unit.Id.IsPartOfMonitor))
        {
            yield return $"{unit.Id} {unit.Trouble}. It still counts as part of the aircraft";
        }

        if (seen.Of(ComponentKind.Airspeed) is not [])
        {
            yield return "airspeed is checked, but the model is a multirotor's and has no hazard for it; add one if it matters";
        }

        if (seen.Of(ComponentKind.Bus) is not [])
        {
            yield return "sensors wired to the computer are counted with the autopilot's: "
                + "copy 'hardware' from the configuration that flew, and correct the model's counts";
        }

        string KindsWith(int count) =>
            string.Join(", ", Sighting.UsualSensors.Where(kind => seen.Of(kind).Length == count).Select(kind => kind.Name));
    }

    private static double LeastHz(ComponentKind kind) => kind.Description.Profile!.LeastHz;
}
