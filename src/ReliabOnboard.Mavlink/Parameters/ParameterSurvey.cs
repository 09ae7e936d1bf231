namespace ReliabOnboard.Mavlink.Parameters;

/// <summary>Asks for parameters by name, a few times over, since one that the autopilot lacks gets no answer at all.</summary>
internal sealed class ParameterSurvey(IReadOnlyList<string> names, ParameterTable table, Action<string> ask)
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
    private int _roundsLeft;
    private double _dueS = double.PositiveInfinity;

    public void Restart(double nowS)
    {
        _unanswered.UnionWith(names);
        _waiting.Clear();
        (_roundsLeft, _dueS) = (Rounds, nowS);
    }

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

    private void NextRound(double nowS)
    {
        if (_roundsLeft-- > 0 && _unanswered.Count > 0)
        {
            foreach (var name in names.Where(_unanswered.Contains))
            {
                _waiting.Enqueue(name);
            }

            return;
        }

        table.Settle();
        var heardNone = _unanswered.Count > 0 && table.Values.Count == 0;
        (_roundsLeft, _dueS) = heardNone ? (1, nowS + AgainS) : (0, double.PositiveInfinity);
    }
}
