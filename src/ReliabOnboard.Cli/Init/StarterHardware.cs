using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Cli.Init;

/// <summary>The <c>hardware</c> section for the chips that were found. What a bus cannot tell is left as a comment.</summary>
internal sealed class StarterHardware
{
    // Those below are the autopilot's, whether or not one is there yet.
    private const int FirstUnit = 3;

    private readonly Dictionary<ComponentKind, int> _units = [];
    private readonly List<string> _buses = [];

    public StarterHardware(IEnumerable<ScannedBus> buses)
    {
        foreach (var bus in buses)
        {
            Add(bus);
        }
    }

    /// <summary>A line for each thing that answered, and for each bus where nothing did.</summary>
    public List<string> Found { get; } = [];

    public bool HasChips => _buses.Count > 0;

    public string Yaml => !HasChips ? "" : $$"""

        # The sensors that are wired to this computer. Each is taken to lie with its X arrow forward and its top up: give the
        # others a 'rotation: {roll: 180, pitch: 0, yaw: 90}'. Then run: reliab calibrate --config {{StarterConfig.FileName}}
        hardware:
          buses:
        {{string.Join('\n', _buses)}}

        """;

    private static string RotationWhenLevel(Chip chip, ScannedBus bus) =>
        chip.WhenLevel is { } level && (level.Inside is null || bus.Found.Any(other => other.Chip == level.Inside))
            ? $", rotation: {{roll: {level.RollDeg}{(level.YawDeg == 0 ? "" : $", yaw: {level.YawDeg}")}}}"
            : "";

    private void Add(ScannedBus bus)
    {
        var name = $"{(bus.IsSpi ? "spi" : "i2c")}: {bus.Number}";
        string[] entries = [.. bus.Found.Select(found => Entry(bus, found, name)).OfType<string>()];
        if (bus.Found.Count == 0)
        {
            Found.Add($"{name}: nothing answers");
        }

        if (entries.Any(entry => entry.StartsWith('-')))
        {
            _buses.Add($"    - {name}");
            _buses.AddRange(bus.Multiplexer is { } address ? [$"      multiplexer: 0x{address:X2}"] : []);
            _buses.AddRange(["      devices:", .. entries.Select(entry => $"        {entry}")]);
        }
    }

    private string? Entry(ScannedBus bus, FoundChip found, string busName)
    {
        var place = bus.IsSpi
            ? $"select: {found.Address}"
            : $"address: 0x{found.Address:X2}{(found.Channel is null ? "" : $", channel: {found.Channel}")}";
        if (found.Chip is not { } chip)
        {
            var guesses =
                Catalogue.Chips.Where(known => !bus.IsSpi && known.Id is null && known.Addresses.Contains(found.Address));
            var guess =
                string.Join(" or ", guesses.Select(known => known.Name)) is not "" and var names ? $"; perhaps {names}" : "";
            Found.Add($"{busName}, {place}: no chip that is known by its id{guess}");
            return null;
        }

        var unit = _units[chip.Kinds[0]] = _units.GetValueOrDefault(chip.Kinds[0], FirstUnit - 1) + 1;
        var lacking = chip.Settings.FirstOrDefault(setting => setting.Usual is null)?.Key;
        var more = lacking is not null ? $", {lacking}: ?" : RotationWhenLevel(chip, bus);
        var obstacle = unit >= ComponentId.MaxUnits ? "there are too many of its kind"
            : lacking is not null ? $"fill in its '{lacking}'"
            : null;
        Found.Add($"{busName}, {place}: {chip.Name}{(obstacle is null ? "" : $", left out: {obstacle}")}");
        return $"{(obstacle is null ? "" : "# ")}- {{chip: {chip.Name}, unit: {unit}, {place}{more}}}";
    }
}
