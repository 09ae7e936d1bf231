using Microsoft.Extensions.Hosting.Systemd;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Service.Sinks;

/// <summary>
/// Tells systemd that the service is ready, and feeds its watchdog. The risk comes once a second and only from a monitor that
/// is stepping, so a stuck one gets restarted and a hung bus or a lost link does not. Outside systemd it does nothing.
/// </summary>
internal sealed class WatchdogSink() : MonitorSink("the systemd watchdog")
{
    private static readonly ServiceState Alive = new("WATCHDOG=1");

    private readonly SystemdNotifier _systemd = new();
    private bool _isReady;

    public override void OnEvent(MonitorEvent happening)
    {
        if (happening is RiskEvent)
        {
            _systemd.Notify(_isReady ? Alive : ServiceState.Ready);
            _isReady = true;
        }
    }
}
