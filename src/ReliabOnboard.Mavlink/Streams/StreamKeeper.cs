using System.Text.Json;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Streams;

/// <summary>
/// Gets the streams and keeps them, on a link that others may share. It never slows a stream that somebody else has made
/// faster, asks ever more rarely for one that is slowed again and again, and wants less of a line that cannot carry it all.
/// </summary>
internal sealed class StreamKeeper(Firmware firmware, LinkBudget budget, Action<Command, int> send, Action<string> log)
{
    // Long enough to see what already comes.
    private const double FirstLookS = 1.5;
    private const double LookS = 4;
    private const double LongestPauseS = 60;

    // Shares of a rate: as good as the whole of it, and too little to be jitter or loss.
    private const double Enough = 0.85;
    private const double Starved = 0.6;

    // A link that carries more than a 115,200-baud line does has room for all that we ask.
    private const double SlowLineBytesPerS = 11_520;
    private const int ShortLooksToBackOff = 2;

    // A computer that is still booting, or a download, can make a good line look slow for a while.
    private const double SecondChanceAfterS = 30;

    // These come from a timer and not from a sensor, so nothing but the link holds them back.
    private static readonly MessageId[] Steady =
        [MessageId.SysStatus, MessageId.ExtendedSysState, MessageId.GlobalPositionInt, MessageId.VfrHud];

    private readonly StreamRequests _requests = new(send);
    private readonly Dictionary<MessageId, Stream> _streams =
        StreamPlan.For(firmware, budget).ToDictionary(rate => rate.Id, rate => new Stream(rate));

    private double _lookFromS;
    private long _bytes;
    private bool _hasAsked;
    private bool _hasAnswer;
    private double _pauseS = LookS;
    private double _mayAskS;
    private int? _shortLooks;
    private double? _backedOffS;
    private bool _hasHadSecondChance;

    /// <summary>It has yet to ask for some stream for the first time.</summary>
    public bool IsStarting { get; private set; } = true;

    public void Restart(double nowS)
    {
        (IsStarting, _hasAsked, _hasAnswer, _pauseS) = (true, false, false, LookS);
        _requests.Ask([]);
        StartLook(nowS);
    }

    public void Hear(Frame frame)
    {
        _bytes += frame.Length;
        if (_streams.TryGetValue(frame.Id, out var stream))
        {
            stream.Count++;
        }
    }

    public void Hear(CommandAck ack)
    {
        _hasAnswer = true;
        _requests.Hear(ack);
    }

    public void Tend(double nowS, bool isArmed)
    {
        if (!_requests.IsIdle)
        {
            StartLook(nowS);
        }
        else if (nowS - _lookFromS >= (_hasAsked ? LookS : FirstLookS))
        {
            Review(nowS, nowS - _lookFromS, isArmed);
            StartLook(nowS);
        }

        IsStarting &= !(_hasAsked && _requests.IsIdle);
        _requests.Tend(nowS);
    }

    private void StartLook(double nowS)
    {
        (_lookFromS, _bytes) = (nowS, 0);
        foreach (var stream in _streams.Values)
        {
            stream.Count = 0;
        }
    }

    private void Review(double nowS, double lookedS, bool isArmed)
    {
        foreach (var stream in _streams.Values)
        {
            stream.Hz = stream.Count / lookedS;
            stream.BestHz = Math.Max(stream.BestHz, Math.Min(stream.Hz, stream.Wanted.Hz));
            stream.IsOurs &= Starved * stream.Hz <= stream.Wanted.Hz;
        }

        if (!_hasAsked || !_hasAnswer)
        {
            Ask([.. _streams.Values.Where(stream => stream.Hz < Enough * stream.Wanted.Hz)]);
            (_hasAsked, _hasAnswer) = (true, _requests.IsIdle);
        }
        else if (IsOverloaded(_bytes / lookedS))
        {
            BackOff(nowS, _bytes / lookedS);
        }
        else if (!isArmed && !_hasHadSecondChance && nowS - _backedOffS >= SecondChanceAfterS)
        {
            // Never in flight: if the line is slow after all, commands queue behind the streams.
            _hasHadSecondChance = true;
            Replan(budget, (planned, _) => planned);
        }
        else
        {
            AskAgainIfStarved(nowS);
        }
    }

    private void Ask(List<Stream> streams)
    {
        streams.ForEach(stream => stream.IsOurs = true);
        _shortLooks = 0;
        _requests.Ask(streams.Select(stream => stream.Wanted));
    }

    // Streams that never reach their rates. Those that did and then fell were slowed by somebody.
    private bool IsOverloaded(double bytesPerS)
    {
        var steady = Steady.Select(id => _streams[id]).Where(stream => stream.Hz > 0).ToList();
        var isShort = steady.Sum(stream => Math.Min(1, stream.Hz / stream.Wanted.Hz)) < Enough * steady.Count;
        var canYield = bytesPerS < SlowLineBytesPerS && _streams.Values.Any(stream => stream.CanYield);
        _shortLooks = isShort && canYield ? _shortLooks + 1 : null;
        return _shortLooks >= ShortLooksToBackOff;
    }

    private void BackOff(double nowS, double bytesPerS)
    {
        log($"warning: the link carries only {bytesPerS:F0} B/s, so slower streams are asked for. Set 'baud' under 'mavlink'");
        _backedOffS = nowS;
        Replan(budget with { BytesPerS = bytesPerS }, (planned, wanted) => planned.Hz < wanted.Hz ? planned : wanted);
    }

    private void Replan(LinkBudget line, Func<StreamRate, StreamRate, StreamRate> choose)
    {
        foreach (var planned in StreamPlan.For(firmware, line))
        {
            var stream = _streams[planned.Id];
            (stream.Wanted, stream.BestHz) = (choose(planned, stream.Wanted), 0);
        }

        Ask([.. _streams.Values.Where(stream => stream.IsOurs)]);
    }

    private void AskAgainIfStarved(double nowS)
    {
        var starved = _streams.Values.Where(stream => !stream.Wanted.MayPause && stream.Hz < Starved * stream.BestHz).ToList();
        if (starved.Count == 0)
        {
            _pauseS = nowS - _mayAskS > LongestPauseS ? LookS : _pauseS;
        }
        else if (nowS >= _mayAskS)
        {
            if (_pauseS == LookS)
            {
                var names = starved.Select(stream => JsonNamingPolicy.SnakeCaseUpper.ConvertName($"{stream.Wanted.Id}"));
                log($"warning: asking again for {string.Join(", ", names)}: a ground station may have slowed or stopped them");
            }

            (_mayAskS, _pauseS) = (nowS + _pauseS, Math.Min(2 * _pauseS, LongestPauseS));
            Ask(starved);
        }
    }

    private sealed class Stream(StreamRate wanted)
    {
        public StreamRate Wanted { get; set; } = wanted;

        public int Count { get; set; }

        /// <summary>As it came in the last look.</summary>
        public double Hz { get; set; }

        /// <summary>The most that it has given of what we want. A sensor may be slower than that.</summary>
        public double BestHz { get; set; }

        /// <summary>We set its rate, and nobody has raised it since.</summary>
        public bool IsOurs { get; set; }

        public bool CanYield => IsOurs && Wanted.Hz > Wanted.LeastHz;
    }
}
