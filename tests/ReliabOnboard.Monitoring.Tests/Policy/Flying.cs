using ReliabOnboard.Mavlink.Modes;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Policy;

/// <summary>An aircraft with one receiver on the default rules, whose reports say what its modes' names mean.</summary>
internal static class Flying
{
    public static Hover Lone { get; } = new() { Imus = 0, Mags = 1, Receivers = 1 };

    public static Bench Mission(Hover flight, params string[] faults) =>
        new(faults) { Flight = flight, Configuration = Bench.DefaultRules, Telling = WithControl };

    public static Bench Mission(params string[] faults) => Mission(Lone, faults);

    public static Bench Saying(this Bench bench, Func<AutopilotReport, AutopilotReport> more)
    {
        var before = bench.Telling;
        bench.Telling = report => more(before(report));
        return bench;
    }

    public static IEnumerable<string> Notices(this Bench bench) =>
        bench.Fallen.Where(fallback => fallback.Action == FallbackAction.Notify).Select(fallback => fallback.Reason);

    public static AutopilotReport WithControl(AutopilotReport report) => report with
    {
        Control = report.Mode switch
        {
            "ACRO" or "ALT_HOLD" => Control.ByHand,
            "LOITER" => Control.Assisted,
            _ => Control.Automatic,
        },
        Doing = report.Mode == "QRTL" ? FallbackAction.Return : report.Doing,
    };
}
