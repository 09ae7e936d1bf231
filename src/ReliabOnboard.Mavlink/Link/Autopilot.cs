using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Modes;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Mavlink.Settings;
using ReliabOnboard.Mavlink.Streams;
using ReliabOnboard.Mavlink.Translation;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>The autopilot that we have found. It stays ours through reboots and broken connections.</summary>
internal sealed class Autopilot
{
    // Three heartbeats.
    private const double LostAfterS = 3;
    private const int VersionQuestions = 3;

    private readonly Action<Outgoing> _send;
    private readonly LinkListener _listener;
    private readonly ParameterTable _table = new();
    private readonly BootClock _boot = new();
    private readonly SampleTranslator _samples;
    private readonly AirframeTranslator _airframe;
    private readonly SettingsTranslator _settings;
    private readonly ModeTranslator _modes;
    private readonly ModeControl _control;
    private readonly StreamKeeper _streams;
    private readonly ParameterSurvey _survey;
    private readonly MissionDownload _mission;
    private double _heartbeatS = double.NegativeInfinity;
    private int _versionQuestionsLeft;
    private volatile OwnerSettings? _toldSettings;

    public Autopilot(Address address, Firmware firmware, LinkBudget budget, Action<Outgoing> send, LinkListener listener)
    {
        (Address, Firmware, _send, _listener) = (address, firmware, send, listener);
        _samples = new SampleTranslator(address, firmware, _table, listener.Emit);
        _airframe = new AirframeTranslator(address, firmware, _table, listener.Emit);
        _settings = new SettingsTranslator(firmware, _table);
        _modes = new ModeTranslator(_table);
        _control = new ModeControl(_modes);
        _streams = new StreamKeeper(firmware, budget, Send, listener.Log);
        _survey = new ParameterSurvey(
            WantedParameters.For(firmware), WantedParameters.OfMotors(firmware), _table,
            name => send(Outgoing.ParamRequestRead(address, name)));
        _mission = new MissionDownload(address, _modes.Mission, send);
        Parameters = new ParameterClient(address, firmware, send);
    }

    public Address Address { get; }

    public Firmware Firmware { get; }

    public Dialect Dialect => _modes.Dialect;

    public ParameterClient Parameters { get; }

    public bool SpeaksVersion2 { get; private set; }

    public bool IsArmed { get; private set; }

    /// <summary>It has acknowledged a command or told a parameter, so it can hear us.</summary>
    public bool HasAnswered { get; private set; }

    /// <summary>Null until its parameters have been asked for. Any thread may ask.</summary>
    public OwnerSettings? Settings => _toldSettings;

    /// <summary>Its receivers are a pair among which it cannot be told to choose.</summary>
    public bool HasMovingBaseline { get; private set; }

    /// <summary>It answers, and some streams or parameters are still to be asked for.</summary>
    public bool IsBeingAsked =>
        HasAnswered && (_streams.IsStarting || !_table.IsSettled || (!_table.IsWhole && _table.Values.Count > 0));

    /// <summary>By its own clock, as of its latest message; null until one has told it.</summary>
    public double? UptimeS => _boot.UptimeS;

    public AutopilotUtc Utc { get; } = new();

    public bool IsHeard(double nowS) => nowS - Volatile.Read(ref _heartbeatS) < LostAfterS;

    public void Obey(double nowS, ManoeuvreOrder order)
    {
        if (_control.CommandFor(order.Action) is { } command)
        {
            Send(command, order.Attempt);
        }
        else
        {
            var why = Dialect == Dialect.Unknown ? "no commands are known for this autopilot" : "it has no such mode in a hover";
            _listener.Report(new OrderAnswer(nowS, order.Action, null, Outcome.Refused, why));
        }
    }

    public void AskForMode() => Send(Command.Request(MessageId.Heartbeat), 0);

    public void Hear(double nowS, Frame frame)
    {
        _control.NoteListening(nowS);
        SpeaksVersion2 |= frame.IsVersion2;
        if (_boot.Hear(frame))
        {
            _listener.Log("the autopilot has rebooted");
            Greet(nowS);
        }

        Utc.Hear(nowS, frame);
        _streams.Hear(frame);
        _settings.Hear(frame);
        _samples.Accept(nowS, frame);
        _airframe.Accept(nowS, frame);
        if (frame.Id == MessageId.CommandAck && CommandAck.Read(frame.Payload) is { Component: 0 or Outgoing.OurComponent } ack)
        {
            Hear(nowS, ack);
        }
        else if (frame.Id == MessageId.ParamValue)
        {
            Hear(Parameter.Read(frame.Payload, Firmware));
        }

        var report = _control.Hear(nowS, frame);
        _mission.Hear(nowS, frame);
        _versionQuestionsLeft = frame.Id == MessageId.AutopilotVersion ? 0 : _versionQuestionsLeft;
        if (frame.Id == MessageId.Heartbeat)
        {
            Hear(nowS, Heartbeat.Read(frame.Payload));
        }

        if (report is not null)
        {
            _listener.Report(report);
        }
    }

    public void Tend(double nowS)
    {
        _control.NoteListening(nowS);
        if (IsHeard(nowS))
        {
            _streams.Tend(nowS, IsArmed);
            _survey.Tend(nowS);
            if (Dialect is { Firmware: Firmware.ArduPilot, Lift: Lift.Wing })
            {
                _mission.Tend(nowS);
            }
        }
    }

    /// <summary>Asks for all that an autopilot forgets when it reboots, or that may have changed unheard.</summary>
    public void Greet(double nowS)
    {
        _versionQuestionsLeft = Firmware == Firmware.Px4 ? VersionQuestions : 0;
        _streams.Restart(nowS);
        ReadSetup(nowS);
    }

    private void ReadSetup(double nowS)
    {
        _survey.Restart(nowS);
        _mission.Restart(nowS);
    }

    private void Send(Command command, int attempt) => _send(Outgoing.CommandLong(Address, command, attempt));

    private void Hear(double nowS, Heartbeat heartbeat)
    {
        if (!IsHeard(nowS))
        {
            _listener.Log($"hearing {Dialect.Name}, system {Address.System}");
            Greet(nowS);
        }
        else if (heartbeat.Armed && !IsArmed)
        {
            ReadSetup(nowS);
        }

        IsArmed = heartbeat.Armed;
        Volatile.Write(ref _heartbeatS, nowS);
        if (_settings.Tell(nowS, Dialect) is { } settings)
        {
            HasMovingBaseline = new ArduPilotSettings(_table, isPlane: false).HasMovingBaseline;
            _toldSettings = settings;
            _listener.Report(settings);
        }

        if (_versionQuestionsLeft > 0)
        {
            _versionQuestionsLeft--;
            Send(Command.Request(MessageId.AutopilotVersion), 0);
        }
    }

    private void Hear(double nowS, CommandAck ack)
    {
        HasAnswered = true;
        if (ack.Id == CommandId.SetMessageInterval)
        {
            _streams.Hear(ack);
        }
        else if (_control.Hear(nowS, ack) is { } answer)
        {
            _listener.Report(answer);
        }
    }

    private void Hear(Parameter parameter)
    {
        Parameters.Hear(parameter);
        HasAnswered |= _survey.Hear(parameter.Name);
    }
}
