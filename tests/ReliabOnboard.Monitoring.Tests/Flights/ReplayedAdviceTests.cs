using ReliabOnboard.FlightLogs;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Tests.Flights;

/// <summary>A replay's advice is what the flight would have got, going by the modes and settings in its log.</summary>
public sealed class ReplayedAdviceTests
{
    [SharedTheory]
    [InlineData("quad-gnss-gap-3s", "gnss0")]
    [InlineData("quad-gnss-glitch-4s", "gnss0")]
    [InlineData("quadplane-gnss-gap-5s", "gnss0")]
    [InlineData("plane-gnss-gap-20s", "gnss0")]
    [InlineData("quad-rc-lost-told-to-continue", "link0")]
    public void A_fault_that_passes_or_is_the_rc_link_is_told_and_brings_no_manoeuvre(string trial, string unit)
    {
        var fallbacks = Replay($"trials/recorded/{trial}.tlog").OfType<FallbackEvent>().ToList();

        Assert.StartsWith($"{unit} failed", fallbacks[0].Reason);
        Assert.All(fallbacks, fallback => Assert.Equal(FallbackAction.Notify, fallback.Action));
    }

    [SharedFact]
    public void A_landing_yields_to_the_one_that_the_autopilot_has_begun()
    {
        var land = Assert.Single(
            Replay("trials/recorded/quad-gnss-lost.tlog").OfType<FallbackEvent>(),
            fallback => fallback.Action > FallbackAction.Notify);

        Assert.Equal((FallbackAction.Land, FallbackStatus.Yielded), (land.Action, land.Status));
    }

    [SharedFact]
    public void A_pilot_who_lost_gnss_while_flying_by_hand_would_only_have_been_told()
    {
        var fallbacks = Replay("flights/field/ap33_gnss_lost_by_hand.bin").OfType<FallbackEvent>().ToList();

        Assert.All(fallbacks, fallback => Assert.Equal(FallbackAction.Notify, fallback.Action));
        Assert.Single(fallbacks, fallback => fallback.Reason.StartsWith("pilot, land now", StringComparison.Ordinal));
    }

    // The modes and parameters are as pymavlink reads them, and for the ULog as its records hold them.
    [SharedTheory]
    [InlineData("trials/recorded/quad-gnss-lost.tlog", "STABILIZE AUTO LAND")]
    [InlineData("flights/real/ap31_nan_crash.log", "STABILIZE")]
    [InlineData("flights/field/ap45_unused_compass.bin", "ALT_HOLD POSHOLD")]
    [InlineData("flights/real/px4_sitl_v115.ulg", "Hold Takeoff Return")]
    public void Each_format_tells_its_modes(string log, string modes) =>
        Assert.Equal(modes, string.Join(' ', Controls(log).OfType<AutopilotReport>().Select(report => report.Mode).Distinct()));

    [SharedFact]
    public void A_log_tells_which_compass_the_owner_has_switched_off() =>
        Assert.Equal("mag2", Controls("flights/field/ap45_unused_compass.bin").OfType<OwnerSettings>().Last().Unused);

    private static List<MonitorInput> Read(string path)
    {
        using var log = FlightLog.Open(SharedData.PathOf(path), _ => { });
        return [.. log.ReadFlight()];
    }

    private static IEnumerable<ControlInput?> Controls(string path) => Read(path).Select(input => input.Control);

    private static List<MonitorEvent> Replay(string path)
    {
        List<MonitorEvent> events = [];
        var monitor = new HealthMonitor(new MonitorOptions(), events.Add);
        Read(path).ForEach(input => monitor.Accept(input));
        return events;
    }
}
