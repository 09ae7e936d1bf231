using System.CommandLine;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Design;

namespace ReliabOnboard.Cli.Studies;

internal sealed class ChannelCommand : StudyCommand
{
    // Twelve decades between rates are what the solver's digits allow.
    private const double LeastRate = 1e-6;
    private const double GreatestRate = 1e6;

    private readonly Dictionary<string, Option<string>> _flags;

    public ChannelCommand()
        : base("channel", "The share of requests that one to three channels serve, when they break down and are restored.",
            "--requests 30 --service 160 --failure 1 --repair 10")
    {
        _flags = Rates.ToDictionary(
            rate => rate.Name, rate => Flag($"--{rate.Name.Replace('_', '-')}", "RATE", rate.Description));
    }

    public static IReadOnlyList<(string Name, string Description)> Rates { get; } =
    [
        ("requests", "Requests an hour (λ)"),
        ("service", "Requests that a busy channel finishes an hour (μ)"),
        ("failure", "Failures an hour while busy (ν)"),
        ("idle_failure", "Failures an hour while idle (ν′) [default: a fifth of --failure]"),
        ("repair", "Recoveries an hour while under repair (γ)"),
    ];

    /// <param name="placeOf">Where the user gives a rate.</param>
    public static ChannelQueue QueueOf(IReadOnlyDictionary<string, double> rates, Func<string, Place> placeOf)
    {
        double Rate(string name, double least) =>
            !rates.TryGetValue(name, out var rate) ? throw new InputException(placeOf(name), $"the {name} rate is missing")
            : rate >= least && rate <= GreatestRate ? rate
            : throw new InputException(
                placeOf(name), $"the {name} rate must be from {least:g} to {GreatestRate:g} an hour, not {rate}");

        return new ChannelQueue(
            Rate("requests", 0), Rate("service", LeastRate), Rate("failure", 0),
            rates.ContainsKey("idle_failure") ? Rate("idle_failure", 0) : ChannelQueue.UsualIdleShare * Rate("failure", 0),
            Rate("repair", LeastRate));
    }

    protected override Sheet Study(ParseResult parsed, Work work)
    {
        var given = _flags.Where(flag => parsed.GetValue(flag.Value) is not null)
            .ToDictionary(flag => flag.Key, flag => Number(parsed, flag.Value)!.Value);
        var queue = QueueOf(given, name => new Place(_flags[name].Name));
        var states = Enumerable.Range(1, ChannelQueue.MostChannels).Select(queue.Solve).ToList();

        var sheet = new Sheet();
        sheet.Table(
            "channels",
            $"Per hour: λ = {queue.Requests:g6}, μ = {queue.Service:g6}, ν = {queue.Failure:g6}, ν′ = {queue.IdleFailure:g6}, γ = {queue.Repair:g6}",
            [
                ("channels", "Channels"), ("q", "Q"), ("critical", "Critical"), ("served_per_hour", "Served an hour"),
                ("idle", "Idle"), ("busy", "Busy"), ("under_repair", "Under repair"),
            ],
            states.Select((state, index) => (object?[])
            [
                index + 1, state.Quality, state.Quality < ChannelQueue.CriticalQuality, state.ServedPerHour,
                state.Idle, state.Busy, state.UnderRepair,
            ]));
        var enough = states.FindIndex(state => state.Quality >= ChannelQueue.CriticalQuality);
        sheet.Facts(null, "",
            ("channels_needed", $"Channels needed for Q of {ChannelQueue.CriticalQuality}", enough < 0 ? null : enough + 1));
        return sheet;
    }
}
