using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Reports.Flights;

/// <summary>The facts of one log, gathered as it is replayed, in bounded memory.</summary>
internal sealed class Flight
{
    // Of modes, messages and advice each.
    private const int MostKept = 1000;

    private readonly FlightState _state = new();
    private bool _hasLiftedOff = true;

    public double StartS { get; private set; } = double.NaN;

    public double EndS { get; private set; } = double.NaN;

    public double AirborneS { get; private set; }

    public bool IsAirborne => _state.IsAirborne;

    /// <summary>Airborne, and really off the ground as far as the log can tell.</summary>
    public bool IsAloft => IsAirborne && _hasLiftedOff;

    /// <summary>The last moment in the air; null if it never flew.</summary>
    public double? FlewUntilS { get; private set; }

    public HashSet<ComponentId> Sources { get; } = [];

    public Findings Findings { get; } = new();

    public Mishaps Mishaps { get; } = new();

    public Spins Spins { get; } = new();

    /// <summary>Each change.</summary>
    public List<AutopilotReport> Modes { get; } = [];

    public List<AutopilotMessage> Messages { get; } = [];

    /// <summary>Every hold, return and landing.</summary>
    public List<FallbackEvent> Advice { get; } = [];

    public void Hear(in MonitorInput input)
    {
        if (input.IsSample)
        {
            Hear(input.Sample);
        }
        else if (input.Control is AutopilotReport report && report.Mode != Modes.LastOrDefault()?.Mode)
        {
            Keep(Modes, report);
        }
        else if (input.Control is AutopilotMessage message)
        {
            Keep(Messages, message);
        }
    }

    public void Hear(MonitorEvent happening)
    {
        Findings.Hear(happening, IsAirborne);
        if (happening is FallbackEvent { Action: FallbackAction.Hold or FallbackAction.Return or FallbackAction.Land } advice)
        {
            Keep(Advice, advice);
        }
        else if (happening is RiskEvent risk)
        {
            _hasLiftedOff = risk.Aircraft?.IsAloft ?? !Sources.Contains(new(ComponentKind.Position));
        }
        else if (happening is SummaryEvent)
        {
            Mishaps.Finish(IsAirborne);
        }
    }

    // The start and the end of a log say the most.
    private static void Keep<T>(List<T> kept, T item)
    {
        if (kept.Count == MostKept)
        {
            kept.RemoveAt(MostKept / 2);
        }

        kept.Add(item);
    }

    private void Hear(in Sample sample)
    {
        AirborneS += IsAirborne ? Math.Max(sample.TimeS - EndS, 0) : 0;
        (StartS, EndS) = (double.MinNumber(StartS, sample.TimeS), double.MaxNumber(EndS, sample.TimeS));

        // Some autopilots log 0 V from a battery monitor that is not fitted.
        if (sample.Source.Kind != ComponentKind.Battery || sample.VoltageV > 0)
        {
            Sources.Add(sample.Source);
        }

        _state.Follow(sample);
        FlewUntilS = IsAirborne ? EndS : FlewUntilS;
        Mishaps.Hear(sample, IsAirborne);
        Spins.Hear(sample, IsAirborne);
    }
}
