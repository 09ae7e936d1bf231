using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Monitoring.Tests.Policy;

public sealed class IsolationTests
{
    [Theory]
    [InlineData("baro0 for 1 2", "baro0 silent at 10s")]
    [InlineData("baro0 for 1 2, baro1 for 2", "baro0 silent at 10s", "baro1 silent at 15s")]
    [InlineData("baro0 for 1 2", "baro0 silent at 10s for 2s", "baro0 silent at 17s")]
    [InlineData("baro0 for 1 2, baro0 for 1 2", "baro0 silent at 10s for 2s", "baro0 silent at 30s")]
    [InlineData("gnss0 for 1, gnss1 for 0", "gnss0 no-fix at 10s for 10s", "gnss1 no-fix at 15s")]
    [InlineData("", "link0 down at 10s")]
    public void By_default_each_failure_is_isolated_once_a_healthy_unit_can_take_over(string orders, params string[] faults) =>
        Assert.Equal(
            orders,
            string.Join(", ", new Bench(faults).Fly().Orders.Select(given => given.Order).OfType<IsolateOrder>()
                .Select(order => $"{order.Unit} for {string.Join(' ', order.HealthyUnits)}")));

    [Fact]
    public void The_computers_own_sensors_are_neither_selected_nor_isolated_nor_a_reason_to_land()
    {
        var bench = new Bench("baro0 silent at 10s", "baro3 silent at 20s")
        {
            Flight = new() { Imus = 0, Mags = 0, Baros = 4 },
            Own = [new(ComponentKind.Baro, 3)],
            Configuration = "rules: [{when: failed, action: isolate}, {when: failed, only: baro3, action: land}]",
        }.Fly();

        Assert.Equal([1, 2], Assert.IsType<IsolateOrder>(Assert.Single(bench.Orders).Order).HealthyUnits);
    }

    [Fact]
    public void The_last_unit_is_left_in_use_and_the_pilot_is_told() => Assert.Equal(
        "gnss0 Sent, gnss0 Confirmed, gnss1 Refused",
        new Bench("gnss0 no-fix at 10s", "gnss1 no-fix at 15s").Fly().StoryOf(FallbackAction.Isolate));

    [Theory]
    [InlineData("{}", "")]
    [InlineData("rules: [{when: failed, action: isolate}]", "baro0 Advised")]
    public void It_is_advised_only_by_a_rule_of_the_users_own(string configuration, string story) => Assert.Equal(
        story,
        new Bench("baro0 silent at 10s") { Configuration = configuration, Fallbacks = FallbackMode.Advise }.Fly()
            .StoryOf(FallbackAction.Isolate));
}
