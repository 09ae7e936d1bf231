using System.Numerics;

namespace ReliabOnboard.Reliability.States;

/// <summary>The distinct sets of failed components among a group's states. Bit n stands for the group's nth variable.</summary>
internal sealed class FailurePatterns
{
    public FailurePatterns(int states, Func<int, BigInteger> failedIn)
    {
        Dictionary<BigInteger, int> numbers = [];
        PatternOf = new int[states];
        for (var state = 0; state < states; state++)
        {
            var failed = failedIn(state);
            numbers.TryAdd(failed, numbers.Count);
            PatternOf[state] = numbers[failed];
        }

        Sets = [.. numbers.Keys];
    }

    public BigInteger[] Sets { get; }

    public int[] PatternOf { get; }

    public bool HasFailed(int state, int position) => !(Sets[PatternOf[state]] >> position).IsEven;
}
