using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reliability.Input;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Simulation.Flight;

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

    /// <summary>The simulator, which takes orders and knows the truth, and its samples with the faults in them.</summary>
    public (FlightSimulator Simulator, IEnumerable<Sample> Samples) Start()
    {
        var simulator = new FlightSimulator(Flight);
        return (simulator, new FaultInjector(Faults).Apply(simulator.Samples()));
    }
}
