namespace ReliabOnboard.Mavlink.Parameters;

/// <summary>Asks for parameters by name, a few times over, since one that the autopilot lacks gets no answer at all.</summary>
/// <param name="laterNames">These take several times as long, and so do not hold the others up.</param>
internal sealed class ParameterSurvey(
    IReadOnlyList<string> firstNames, IReadOnlyList<string> laterNames, ParameterTable table, Action<string> ask)
{
    // 2 kB/s of answers, and fewer at once than ArduPilot's queue of 20 holds.
    private const double IntervalS = 1.0 / 50;
    private const int MostAtOnce = 8;
    private const int Rounds = 3;
    private const double AnswerS = 0.5;

    // For an autopilot that answered nothing, as while it boots.
    private const double AgainS = 10;

    private readonly HashSet<string> _unanswered = [];
    private readonly Queue<string> _waiting = [];
    private bool _isOnLaterNames;
    private int _roundsLeft;
    private double _dueS = double.PositiveInfinity;

    private IReadOnlyList<string> Names => _isOnLaterNames ? laterNames : firstNames;

    public void Restart(double nowS) => Begin(nowS, isOnLaterNames: false);

    /// <returns>Whether it was waiting for this one.</returns>
    public bool Hear(string name) => _unanswered.Remove(name);

    public void Tend(double nowS)
    {
        if (nowS >= _dueS && _waiting.Count == 0)
        {
            NextRound(nowS);
        }

        _dueS = Math.Max(_dueS, nowS - (MostAtOnce * IntervalS));
        while (nowS >= _dueS && _waiting.TryDequeue(out var name))
        {
            ask(name);
            _dueS = _waiting.Count > 0 ? _dueS + IntervalS : nowS + AnswerS;
        }
    }

    private void Begin(double nowS, bool isOnLaterNames)
    {
        (_isOnLaterNames, _roundsLeft, _dueS) = (isOnLaterNames, Rounds, nowS);
        _unanswered.Clear();
        _unanswered.UnionWith(Names);
        _waiting.Clear();
    }

    private void NextRound(double nowS)
    {
        if (_roundsLeft-- > 0 && _unanswered.Count > 0)
        {
            foreach (var name in Names.Where(_unanswered.Contains))
            {
                _waiting.Enqueue(name);
            }

            return;
        }

        var heardNone = _unanswered.Count > 0 && table.Values.Count == 0;
        if (!heardNone && !_isOnLaterNames)
        {
            table.Settle(isWhole: false);
            Begin(nowS, isOnLaterNames: true);
            return;
        }

        table.Settle(isWhole: !heardNone);
        (_roundsLeft, _dueS) = heardNone ? (1, nowS + AgainS) : (0, double.PositiveInfinity);
    }
}
