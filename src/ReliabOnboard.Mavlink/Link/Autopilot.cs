using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Mavlink.Translation;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>The autopilot that we have found. It stays ours through reboots and broken connections.</summary>
internal sealed class Autopilot
{
    // Three heartbeats.
    private const double LostAfterS = 3;

    // More than messages are ever out of order.
    private const double RebootStepS = 3;

    private const double AskAgainS = 5;
    private const int VtolQuestions = 5;

    private readonly Action<Outgoing> _send;
    private readonly Action<ControlInput> _report;
    private readonly Action<string> _log;
    private readonly SampleTranslator _translator;
    private readonly StreamRequests _streams;
    private readonly ModeControl _modes = new();
    private double _heartbeatS = double.NegativeInfinity;
    private double _askedS;
    private double _sensorsS;
    private double _bootTimeS;
    private int _vtolQuestionsLeft;

    public Autopilot(
        Address address, Firmware firmware, IReadOnlyList<StreamRate> plan, Action<Outgoing> send, LinkListener listener)
    {
        (Address, Firmware, _send, _report, _log) = (address, firmware, send, listener.Report, listener.Log);
        _translator = new SampleTranslator(address, firmware, Emit);
        _streams = new StreamRequests(plan, (command, attempt) => send(Outgoing.CommandLong(address, command, attempt)));
        Parameters = new ParameterClient(address, firmware, send);

        void Emit(Sample sample)
        {
            _sensorsS = sample.Source.Kind == ComponentKind.Baro ? sample.TimeS : _sensorsS;
            listener.Emit(sample);
        }
    }

    public Address Address { get; }

    public Firmware Firmware { get; }

    public Dialect Dialect => _modes.Dialect;

    public ParameterClient Parameters { get; }

    public bool SpeaksVersion2 { get; private set; }

    public bool IsArmed { get; private set; }

    /// <summary>It has acknowledged a command, so it can hear us.</summary>
    public bool HasAnswered { get; private set; }

    /// <summary>It answers, and some streams are still to be asked for.</summary>
    public bool IsBeingAsked => HasAnswered && !_streams.IsIdle;

    /// <summary>By its own clock, as of its latest message; null until one has told it.</summary>
    public double? UptimeS => Volatile.Read(ref _bootTimeS) is > 0 and var uptimeS ? uptimeS : null;

    public bool IsHeard(double nowS) => nowS - Volatile.Read(ref _heartbeatS) < LostAfterS;

    public void Obey(double nowS, ManoeuvreOrder order)
    {
        if (_modes.CommandFor(order.Action) is { } command)
        {
            _send(Outgoing.CommandLong(Address, command, order.Attempt));
        }
        else
        {
            _report(new OrderAnswer(nowS, order.Action, null, Outcome.Refused, "no commands are known for this autopilot"));
        }
    }

    public void Hear(double nowS, Frame frame)
    {
        _modes.NoteListening(nowS);
        SpeaksVersion2 |= frame.IsVersion2;
        _translator.Accept(nowS, frame);
        var payload = frame.Payload;
        if (MessageCatalogue.BootTimeS(frame.Id, payload) is { } bootTimeS)
        {
            if (bootTimeS < _bootTimeS - RebootStepS)
            {
                _log("the autopilot has rebooted");
                Greet(nowS);
            }

            _bootTimeS = bootTimeS;
        }

        switch (frame.Id)
        {
            case MessageId.Heartbeat:
                Hear(nowS, Heartbeat.Read(payload));
                break;
            case MessageId.GlobalPositionInt:
                _modes.HearHeight(nowS, FlightReports.HeightAboveHomeM(payload));
                break;
            case MessageId.ExtendedSysState:
                _modes.HearLanding(nowS, FlightReports.IsLanding(payload));
                break;
            case MessageId.CommandAck when CommandAck.Read(payload) is { Component: 0 or Outgoing.OurComponent } ack:
                Hear(nowS, ack);
                break;
            case MessageId.ParamValue:
                Hear(Parameter.Read(payload, Firmware));
                return;
            default:
                return;
        }

        if (_modes.Report(nowS) is { } report)
        {
            _report(report);
        }
    }

    public void Tend(double nowS)
    {
        _modes.NoteListening(nowS);
        if (IsHeard(nowS))
        {
            _streams.Tend(nowS);
        }
    }

    /// <summary>Asks for all that an autopilot forgets when it reboots.</summary>
    public void Greet(double nowS)
    {
        (_askedS, _vtolQuestionsLeft) = (nowS, Firmware == Firmware.ArduPilot ? VtolQuestions : 0);
        _streams.Restart();
    }

    private void Hear(double nowS, Heartbeat heartbeat)
    {
        _modes.Hear(nowS, heartbeat);
        IsArmed = heartbeat.Armed;
        if (!IsHeard(nowS))
        {
            _log($"hearing {Dialect.Name}, system {Address.System}");
            Greet(nowS);
        }
        else if (_streams.IsIdle && nowS - (HasAnswered ? Math.Max(_askedS, _sensorsS) : _askedS) > AskAgainS)
        {
            // Every autopilot has a barometer. A quick reboot shows only in the streams that it ends.
            Greet(nowS);
        }

        Volatile.Write(ref _heartbeatS, nowS);

        // Only a plane answers.
        if (_vtolQuestionsLeft > 0)
        {
            _vtolQuestionsLeft--;
            _send(Outgoing.ParamRequestRead(Address, ArduPilot.VtolParameter));
        }
    }

    private void Hear(double nowS, CommandAck ack)
    {
        HasAnswered = true;
        if (ack.Id == CommandId.SetMessageInterval)
        {
            _streams.Hear(ack);
        }
        else if (_modes.Hear(nowS, ack) is { } answer)
        {
            _report(answer);
        }
    }

    private void Hear(Parameter parameter)
    {
        Parameters.Hear(parameter);
        if (parameter.Name == ArduPilot.VtolParameter)
        {
            _vtolQuestionsLeft = 0;
            _modes.HearVtolMotors(parameter.Value > 0);
        }
    }
}
