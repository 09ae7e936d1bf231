using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>Lines for the pilot: the most urgent first, no faster than they can be read, and none twice in a row.</summary>
internal sealed class StatusTexts
{
    private const double GapS = 1;

    // Older news would be taken for something new.
    private const double KeepsS = 20;

    private const int Capacity = 20;

    private readonly List<(Severity Severity, string Text, double TimeS)> _waiting = [];
    private readonly List<(string Text, double TimeS)> _sent = [];
    private double _dueS;

    public void Add(double nowS, Severity severity, string text)
    {
        _sent.RemoveAll(line => nowS - line.TimeS > KeepsS);
        if (_waiting.Exists(line => line.Text == text) || _sent.Exists(line => line.Text == text))
        {
            return;
        }

        _waiting.Insert(_waiting.FindLastIndex(line => line.Severity <= severity) + 1, (severity, text, nowS));
        if (_waiting.Count > Capacity)
        {
            _waiting.RemoveAt(Capacity);
        }
    }

    /// <summary>For a verdict, which makes all that was said or is still waiting out of date.</summary>
    public void Replace(double nowS, IEnumerable<(Severity Severity, string Text)> lines)
    {
        _waiting.Clear();
        _sent.Clear();
        foreach (var (severity, text) in lines)
        {
            Add(nowS, severity, text);
        }
    }

    /// <summary>Null if nothing is due.</summary>
    public Outgoing? Take(double nowS)
    {
        if (_waiting.Count == 0 || nowS < _dueS)
        {
            return null;
        }

        var (severity, text, timeS) = _waiting[0];
        _waiting.RemoveAt(0);
        if (nowS - timeS > KeepsS)
        {
            return Take(nowS);
        }

        _sent.Add((text, nowS));
        _dueS = nowS + GapS;
        return Outgoing.StatusText(severity, text);
    }
}
