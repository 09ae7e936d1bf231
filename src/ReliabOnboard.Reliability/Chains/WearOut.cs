namespace ReliabOnboard.Reliability.Chains;

/// <summary>Weibull's law, for a unit that is known to work at time 0.</summary>
/// <param name="AgeHours">Its age at time 0. Below 0, it cannot fail until its age is 0.</param>
internal sealed record WearOut(double Shape, double ScaleHours, double AgeHours)
{
    /// <summary>The mean failure rate between two times, or the rate at that time if they are the same.</summary>
    public double MeanRate(double fromHours, double toHours)
    {
        var (young, old) = (Math.Max(0, AgeHours + fromHours), AgeHours + toHours);
        if (old <= 0)
        {
            return 0;
        }

        var exposure = Math.Pow(old / ScaleHours, Shape);
        if (fromHours == toHours)
        {
            return Shape * exposure / old;
        }

        // The share of the whole life's exposure that falls into this time. A difference would lose a short flight's digits.
        var share = young == 0 ? 1 : Exposure.ToChance(Shape * Exposure.OfChance((toHours - fromHours) / old));
        return exposure * share / (toHours - fromHours);
    }
}
