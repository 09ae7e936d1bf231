using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Models;

/// <summary>What an analyst knows of a model beyond its events. None of it changes a probability.</summary>
/// <param name="Items">By the name of a component or an event.</param>
/// <param name="Effects">What a hazard means for the flight, by its name.</param>
internal sealed record ModelNotes(
    IReadOnlyList<string> Assumptions,
    IReadOnlyDictionary<string, ItemNotes> Items,
    IReadOnlyDictionary<string, string> Effects,
    IReadOnlyList<HandRanks> Ranks)
{
    public static ModelNotes None { get; } = new([], new Dictionary<string, ItemNotes>(), new Dictionary<string, string>(), []);

    public ItemNotes ItemOf(string name) => Items.GetValueOrDefault(name) ?? new ItemNotes();
}

/// <param name="Source">Where its rate comes from.</param>
/// <param name="Detection">The chance that its failure is detected.</param>
/// <param name="Cost">Of one unit, as is the mass.</param>
internal sealed record ItemNotes(
    string? Source = null, string? DetectedBy = null, double? Detection = null, double? Cost = null, double? MassKg = null);

/// <summary>Ranks that replace the computed ones for a cut set, in one hazard or in all.</summary>
internal sealed record HandRanks(
    IReadOnlySet<string> CutSet, string? Hazard, int? Severity, int? Occurrence, int? Detection, string? Reason, Place Place);
