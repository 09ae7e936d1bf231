using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Tests.Policy;

internal enum Reply { Obeys, Refuses, IsBusy, DoesNotHear, ObeysWithoutAnswer, AcceptsAndIgnores }

/// <summary>An order, and how things truly stood when it was given.</summary>
internal sealed record Given(double TimeS, Order Order, bool Airborne, int[] ReceiversWithFix);

/// <summary>The real monitor in a loop with a scripted autopilot, in simulated time.</summary>
internal sealed class Bench(params string[] faults)
{
    public const string DefaultRules = "{}";

    /// <summary>The defaults of release 0.2.0, as users have copied them. They wait for nothing and know no pilot.</summary>
    public const string PlainRules = """
        rules:
          - {when: failed, action: notify}
          - {when: margin_lost, for: 3s, action: return}
          - {when: cut_set_active, only: [link_lost], action: return}
          - {when: cut_set_active, except: [link_lost], action: land}
          - {when: failed, action: isolate}
        """;

    private readonly List<(double TimeS, Action<Bench> Act)> _script = [];
    private readonly List<Order> _unheard = [];
    private readonly SortedSet<int> _withFix = [];
    private int _replies;

    public Hover Flight { get; init; } = new() { Imus = 0, Mags = 0 };

    public Func<IEnumerable<Sample>, IEnumerable<Sample>> Spoil { get; init; } = samples => samples;

    public string Configuration { get; init; } = PlainRules;

    public FallbackMode Fallbacks { get; init; } = FallbackMode.Active;

    /// <summary>To each manoeuvre order in turn; the last one repeats.</summary>
    public Reply[] Replies { get; init; } = [Reply.Obeys];

    public Outcome OutputOutcome { get; init; } = Outcome.Accepted;

    /// <summary>Sensors that are wired to the monitor's computer, and not to the autopilot.</summary>
    public ComponentId[] Own { get; init; } = [];

    public Latches? Restored { get; init; }

    public string Mode { get; set; } = "AUTO";

    /// <summary>Adds to each report what the mode's name does not say.</summary>
    public Func<AutopilotReport, AutopilotReport> Telling { get; set; } = report => report;

    public OwnerSettings? Settings { get; init; }

    public bool InFailsafe { get; set; }

    public bool IsCut { get; set; }

    public double HeightM { get; set; } = 50;

    public List<Given> Orders { get; } = [];

    public List<MonitorEvent> Events { get; } = [];

    /// <summary>Samples and control inputs, as a recorder would keep them.</summary>
    public List<object> Inputs { get; } = [];

    public IEnumerable<AutopilotReport> Reports => Inputs.OfType<AutopilotReport>();

    public IEnumerable<FallbackEvent> Fallen => Events.OfType<FallbackEvent>();

    public IEnumerable<(double TimeS, ManoeuvreOrder Order)> Manoeuvres =>
        Orders.Where(given => given.Order is ManoeuvreOrder).Select(given => (given.TimeS, (ManoeuvreOrder)given.Order));

    /// <summary>Such as "Return Land".</summary>
    public string Commanded => string.Join(' ', Manoeuvres.Select(given => given.Order.Action));

    /// <summary>Such as "Return Sent, Return Confirmed".</summary>
    public string Story => StoryOf(FallbackAction.Hold, FallbackAction.Return, FallbackAction.Land);

    private FallbackAction Doing => Enum.TryParse<FallbackAction>(Mode, out var action) ? action : FallbackAction.Notify;

    public string StoryOf(params FallbackAction[] actions) => string.Join(
        ", ", Fallen.Where(fallback => actions.Contains(fallback.Action))
            .Select(fallback => $"{fallback.Target ?? fallback.Action.ToString()} {fallback.Status}"));

    public Bench At(double timeS, Action<Bench> act)
    {
        _script.Add((timeS, act));
        return this;
    }

    public Bench Fly()
    {
        var (nowS, airborne) = (0.0, false);
        var options = MonitorRun.Configure(Configuration) with { Fallbacks = Fallbacks, Wiring = new(Own.ToHashSet(), []) };
        var monitor = new HealthMonitor(options, Events.Add, order =>
        {
            Orders.Add(new Given(nowS, order, airborne, [.. _withFix]));
            _unheard.Add(order);
        });
        if (Settings is not null)
        {
            Tell(Settings);
        }

        if (Restored is not null)
        {
            Tell(new LatchesRestored(0, Restored));
        }

        foreach (var sample in Spoil(Flight.Samples().With(faults)))
        {
            // Time first, so that what the bench knows is what the monitor knew when it gave an order.
            nowS = sample.TimeS;
            monitor.AdvanceTo(nowS);
            if (sample.Source.Kind == ComponentKind.Vehicle)
            {
                Beat(sample);
            }
            else if (!IsCut)
            {
                Feed(sample);
            }
        }

        return this;

        void Beat(Sample state)
        {
            var answers = _unheard.Where(_ => !IsCut).Select(order => Answer(nowS, order)).OfType<OrderAnswer>().ToList();
            _unheard.Clear();
            var report = Telling(new AutopilotReport(nowS, Mode, Doing, InFailsafe, HeightM));
            if (!IsCut)
            {
                airborne = state.Airborne == true;
                Feed(state);
                answers.ForEach(Tell);
                Tell(report);
            }

            _script.FindAll(step => step.TimeS <= nowS).ForEach(step => step.Act(this));
            if (_script.RemoveAll(step => step.TimeS <= nowS) > 0 && !IsCut)
            {
                Tell(Telling(new AutopilotReport(nowS, Mode, Doing, InFailsafe, HeightM)));
            }
        }

        void Feed(Sample sample)
        {
            if (sample.Source.Kind == ComponentKind.Gnss)
            {
                _ = sample.GnssReading.HasFix ? _withFix.Add(sample.Source.Index) : _withFix.Remove(sample.Source.Index);
            }

            Inputs.Add(sample);
            monitor.Accept(sample);
        }

        void Tell(ControlInput input)
        {
            Inputs.Add(input);
            monitor.Accept(input);
        }
    }

    private OrderAnswer? Answer(double nowS, Order order)
    {
        switch (order)
        {
            case IsolateOrder isolate:
                return new OrderAnswer(nowS, FallbackAction.Isolate, isolate.Unit.ToString(), Outcome.Accepted, "done");
            case OutputOrder { On: true } output:
                return new OrderAnswer(nowS, FallbackAction.Gpio, output.Output.Name, OutputOutcome, "done");
            case ManoeuvreOrder { Action: var action }:
                var reply = Replies[Math.Min(_replies++, Replies.Length - 1)];
                Mode = reply is Reply.Obeys or Reply.ObeysWithoutAnswer ? action.ToString() : Mode;
                var outcome =
                    reply switch { Reply.Refuses => Outcome.Refused, Reply.IsBusy => Outcome.Busy, _ => Outcome.Accepted };
                return reply is Reply.DoesNotHear or Reply.ObeysWithoutAnswer
                    ? null
                    : new OrderAnswer(nowS, action, null, outcome, "answer");
            default:
                return null;
        }
    }
}
