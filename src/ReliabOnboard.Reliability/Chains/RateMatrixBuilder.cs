namespace ReliabOnboard.Reliability.Chains;

/// <summary>Collects transitions one source state after another.</summary>
internal sealed class RateMatrixBuilder
{
    private readonly List<int> _starts = [0];
    private readonly List<int> _targets = [];
    private readonly List<double> _rates = [];

    public int Transitions => _targets.Count;

    public void Add(int target, double rate)
    {
        _targets.Add(target);
        _rates.Add(rate);
    }

    public void EndRow() => _starts.Add(_targets.Count);

    public RateMatrix Build() => new([.. _starts], [.. _targets], [.. _rates]);
}
