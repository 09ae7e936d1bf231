using ReliabOnboard.Monitoring.Checks;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Referees;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Sensors;

/// <summary>One unit that sends samples, with its own checks and what the vote and the referees say of it.</summary>
internal sealed class Source
{
    private const double LevelMemoryS = 0.2;

    private readonly Aircraft _aircraft;
    private readonly RangeCheck _range = new();
    private readonly SilenceCheck? _silence;
    private readonly ISampleCheck[] _checks;

    public Source(Component component, SourceGroup group, Aircraft aircraft)
    {
        var (flight, options) = (aircraft.Flight, aircraft.Options);
        (Component, Group, _aircraft) = (component, group, aircraft);
        Probation = new Probation(component, options);
        Axes = [.. Enumerable.Range(0, Channels.Of(Id.Kind).Count == 3 ? 3 : 1).Select(_ => new AxisActivity())];

        // A link may be reported only when it changes, so its silence means nothing. A bus speaks for itself.
        _silence = Id.Kind is ComponentKind.Link or ComponentKind.Bus ? null : new SilenceCheck(this, aircraft.Groups, options);
        _checks = Id.Kind switch
        {
            ComponentKind.Gyro or ComponentKind.Accel => [new SaturationCheck(this), new FrozenCheck(this, flight, options)],
            ComponentKind.Mag or ComponentKind.Baro or ComponentKind.Airspeed => [new FrozenCheck(this, flight, options)],
            ComponentKind.Gnss => [new FixCheck(this, flight, options)],
            ComponentKind.Battery => [new BatteryCheck(flight)],
            ComponentKind.Bus => [new BusCheck()],
            _ => [new UpCheck(flight, options)],
        };
    }

    public Component Component { get; }

    public ComponentId Id => Component.Id;

    public SourceGroup Group { get; }

    /// <summary>The bus that it is on, once that has reported.</summary>
    public Source? Bus => Component.Bus is { } bus && bus.Id != Id ? _aircraft.Find(bus.Id) : null;

    /// <summary>It reaches us by another way than the autopilot's sensors, so it says nothing of the link to those.</summary>
    public bool IsApart => Component.IsOwn && _aircraft.HasAutopilotsSensors;

    /// <summary>When anything last came by the way that its own samples take.</summary>
    public double LastInputS => IsApart ? _aircraft.LastInputS : _aircraft.LastAutopilotInputS;

    public Probation Probation { get; }

    public StreamTiming Timing { get; } = new();

    public SampleHistory History { get; } = new();

    public AxisActivity[] Axes { get; }

    /// <summary>The newest usable sample.</summary>
    public Sample Latest { get; private set; }

    /// <summary>The part of <see cref="Latest"/> that is voted on.</summary>
    public Vec3 Value { get; private set; }

    /// <summary><see cref="Value"/> with the noise smoothed off.</summary>
    public Vec3 Level { get; private set; }

    public Finding VoteFinding { get; set; }

    /// <summary>What the referees hold against a unit that has no peer to be compared with.</summary>
    public Finding RefereeFinding { get; set; }

    public Misfit Misfit { get; set; } = Misfit.Unknown;

    /// <summary>A spare that is not switched in, or the unit that it replaced: checked, but neither voting nor feeding.</summary>
    public bool IsStandby { get; set; }

    public bool IsUsable => !IsStandby && Component.State is (HealthState.Healthy or HealthState.Suspect);

    /// <summary>
    /// Whether evidence is gathering against it, and the next time at which its checks may decide with no sample.
    /// </summary>
    public (bool IsGathering, double DueS) Outlook(double nowS)
    {
        var silentS = _silence?.DueS ?? double.PositiveInfinity;
        var isGathering = _range.IsGathering || AwaitsOthers(nowS);
        var dueS = silentS > nowS ? silentS : double.PositiveInfinity;
        foreach (var check in _checks)
        {
            isGathering |= check.IsGathering;
            dueS = check.DueS > nowS ? Math.Min(dueS, check.DueS) : dueS;
        }

        return (isGathering, dueS);
    }

    public bool MayHaveFailed(double nowS) => AwaitsOthers(nowS) || ExamineReadings(nowS).Verdict == Verdict.Fault;

    public void Accept(in Sample sample)
    {
        // A bus flows only while its chips do.
        if (Id.Kind != ComponentKind.Bus || sample.IsUp)
        {
            Timing.Note(sample.TimeS);
        }

        if (!_range.Admit(sample))
        {
            return;
        }

        foreach (var check in _checks)
        {
            check.Note(sample);
        }

        if (Id.Kind != ComponentKind.Gnss || sample.GnssReading.HasFix)
        {
            (Latest, Value) = (sample, Group.ValueOf(sample));
            Level += (Value - Level) * Math.Min(1, (sample.TimeS - History.LastS) / LevelMemoryS);
            History.Add(sample.TimeS, Value);
        }
    }

    /// <summary>Of equal verdicts the first stands, so the plainest cause is the one that gets named.</summary>
    public Finding Examine(double nowS)
    {
        if (Bus?.Component is { LostSinceS: { } lostS } bus)
        {
            return Finding.Blind(Symptom.CutOff, lostS) with { Amount = bus.Id.Index };
        }

        var silence = _silence?.Examine(nowS) ?? Finding.Clear;
        return ExamineReadings(nowS).Or(silence).Or(VoteFinding).Or(RefereeFinding);
    }

    // A referee or a witness to its silence has the last word, and only a step hears them.
    private bool AwaitsOthers(double nowS) => (Misfit.Motion > 1 && Group.UsableCount == 1) || _silence?.DueS <= nowS;

    private Finding ExamineReadings(double nowS)
    {
        var finding = _range.Examine();
        foreach (var check in _checks)
        {
            finding = finding.Or(check.Examine(nowS));
        }

        return finding;
    }
}
