namespace ReliabOnboard.Reliability.Design;

/// <param name="WaitingCostPerHour">C5: what an hour on the ground for want of a spare costs.</param>
/// <param name="HiddenCostPerHour">C2: what an hour of flying in hidden failure is reckoned to lose.</param>
internal sealed record TestedSystem(
    IReadOnlyList<TestedUnit> Units, Readiness Readiness, double WaitingCostPerHour, double HiddenCostPerHour)
{
    public double ExpensePerHour => WaitingCostPerHour * (1 - Readiness.NotWaiting) + Readiness.UpkeepPerHour;

    public double LossPerHour => ExpensePerHour + HiddenCostPerHour * (1 - Readiness.NotHidden);
}
