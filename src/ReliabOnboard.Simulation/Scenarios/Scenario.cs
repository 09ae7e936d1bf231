using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Rig;

namespace ReliabOnboard.Simulation.Scenarios;

/// <summary>A flight and the faults that happen in it.</summary>
internal sealed record Scenario(string Name, string Description, FlightOptions Flight, IReadOnlyList<Fault> Faults)
{
    public const string DefaultName = "cascade";

    private const string ResourcePrefix = "scenarios/";

    /// <summary>The scenarios that are built into the program.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. typeof(Scenario).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal)).Select(name => name[ResourcePrefix.Length..])
            .Order()];

    /// <summary>What the monitor must be told of the hardware that <see cref="Start"/> emulates.</summary>
    public Wiring Wiring => Harness.For(Flight).Wiring;

    /// <param name="place">Where the user named it, for the message if there is no such scenario.</param>
    public static Scenario Load(string nameOrPath, Place place)
    {
        if (Names.FirstOrDefault(name => name.Equals(nameOrPath, StringComparison.OrdinalIgnoreCase)) is { } builtIn)
        {
            using var reader = new StreamReader(typeof(Scenario).Assembly.GetManifestResourceStream(ResourcePrefix + builtIn)!);
            return ScenarioReader.Read(builtIn, YamlFile.Parse(reader.ReadToEnd(), builtIn));
        }

        return File.Exists(nameOrPath) || Path.HasExtension(nameOrPath) || Path.GetFileName(nameOrPath) != nameOrPath
            ? ScenarioReader.Read(Path.GetFileNameWithoutExtension(nameOrPath), YamlFile.Read(nameOrPath))
            : throw new InputException(place, Spelling.Unknown("scenario", nameOrPath, Names));
    }

    /// <summary>The simulator, which takes orders and knows the truth, and its samples as read from emulated chips.</summary>
    public (FlightSimulator Simulator, IEnumerable<Sample> Samples) Start()
    {
        var simulator = new FlightSimulator(Flight, [.. Faults.Where(fault => fault.IsOfThrust)]);
        return (simulator, Acquire(simulator.Samples()));
    }

    // Registers cannot hold a NaN, nor stop or freeze one quantity of a chip, so such faults go in after the reading.
    private static bool ComesAfterTheChip(Fault fault) =>
        fault.Kind is FaultKind.Nan or FaultKind.Silent or FaultKind.Dropouts or FaultKind.Frozen;

    private IEnumerable<Sample> Acquire(IEnumerable<Sample> healthy)
    {
        using var hardware = new EmulatedHardware(Harness.For(Flight), Faults.Where(fault => fault.Kind.IsOfWiring()));
        var before =
            new FaultInjector(Faults.Where(fault => !fault.Kind.IsOfWiring() && !fault.IsOfThrust && !ComesAfterTheChip(fault)));
        foreach (var sample in new FaultInjector(Faults.Where(ComesAfterTheChip)).Apply(hardware.Acquire(before.Apply(healthy))))
        {
            yield return sample;
        }
    }
}
