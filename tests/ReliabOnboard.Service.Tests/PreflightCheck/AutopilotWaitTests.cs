using ReliabOnboard.Service.PreflightCheck;

namespace ReliabOnboard.Service.Tests.PreflightCheck;

public sealed class AutopilotWaitTests
{
    private const int Never = 1000;

    [Theory]
    [InlineData(Never, 0, 10)]
    [InlineData(2, 3, 7)]
    [InlineData(9, 10, 14)]
    [InlineData(2, 20, 23)]
    [InlineData(2, Never, 40)]
    public void It_lasts_until_the_last_stream_has_had_its_time(int heardFromS, int askedUntilS, int expectedS)
    {
        var wait = new AutopilotWait();

        var overS = Enumerable.Range(0, 100)
            .First(nowS => wait.IsOver(nowS, isHeard: nowS >= heardFromS, nowS >= heardFromS && nowS <= askedUntilS));

        Assert.Equal(expectedS, overS);
    }

    [Fact]
    public void Asking_again_for_a_stream_that_never_came_does_not_prolong_it()
    {
        var wait = new AutopilotWait();
        wait.IsOver(0, isHeard: true, isBeingAsked: true);
        wait.IsOver(5, isHeard: true, isBeingAsked: false);

        Assert.True(wait.IsOver(6, isHeard: true, isBeingAsked: true));
        Assert.Equal(5, wait.EndS);
    }
}
