using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Units;

/// <summary>
/// Tells the batteries that carry the aircraft from monitors on a payload's or the avionics' rail: by the energy that each
/// has given in flight, and until then by voltage. Packs in parallel share both.
/// </summary>
/// <param name="declared">The configuration's word, which stands; null if it has none.</param>
internal sealed class FlightPacks(Equipment equipment, IReadOnlySet<ComponentId>? declared)
{
    // A few seconds of a small multirotor's hover.
    private const double TellingJ = 500;

    // Between a full and an empty pack of the same cells.
    private const double LikeVoltage = 0.8;

    // Of the leading pack's energy: what a weak one beside it still gives, and what no payload takes.
    private const double ParallelShare = 0.2;
    private const double PropulsionShare = 0.5;

    // One wild reading must not set the voltage, nor a pause the energy.
    private const double VoltageMemoryS = 2;

    private readonly Pack[] _packs = new Pack[ComponentId.MaxUnits];

    public void Note(in Sample sample, List<Unit> batteries, bool airborne)
    {
        ref var pack = ref _packs[sample.Source.Index];
        if (double.IsFinite(sample.VoltageV))
        {
            var stepS = Math.Min(sample.TimeS - pack.LastS, VoltageMemoryS);
            pack.LevelV = pack.LevelV > 0
                ? double.Lerp(pack.LevelV, Math.Min(sample.VoltageV, 2 * pack.LevelV), stepS / VoltageMemoryS)
                : sample.VoltageV;
            pack.HighestV = Math.Max(pack.HighestV, pack.LevelV);
            var gives = airborne && sample.CurrentA is > 0 and < double.PositiveInfinity;
            pack.GivenJ += gives ? pack.LevelV * sample.CurrentA * stepS : 0;
            pack.LastS = sample.TimeS;
        }

        var lead = Lead(batteries);
        foreach (var battery in batteries)
        {
            var carries = declared?.Contains(battery.Id) ?? Carries(ref _packs[battery.Id.Index], lead);
            equipment.NoteSideLoad(battery.Id, !carries);
        }
    }

    // Once it has carried the aircraft it stays a flight pack, or its failure would make it a payload's.
    private static bool Carries(ref Pack pack, in Pack lead)
    {
        var isLike = pack.HighestV >= LikeVoltage * lead.HighestV;
        if (lead.GivenJ < TellingJ)
        {
            return isLike;
        }

        pack.HasCarried |= pack.GivenJ >= lead.GivenJ * (isLike ? ParallelShare : PropulsionShare);
        return pack.HasCarried;
    }

    private Pack Lead(List<Unit> batteries)
    {
        var (byEnergy, byVoltage) = (default(Pack), default(Pack));
        foreach (var battery in batteries)
        {
            var pack = equipment.IsUnused(battery.Id) ? default : _packs[battery.Id.Index];
            byEnergy = pack.GivenJ > byEnergy.GivenJ ? pack : byEnergy;
            byVoltage = pack.HighestV > byVoltage.HighestV ? pack : byVoltage;
        }

        return byEnergy.GivenJ >= TellingJ ? byEnergy : byVoltage;
    }

    private struct Pack
    {
        public double LastS;
        public double LevelV;
        public double HighestV;
        public double GivenJ;
        public bool HasCarried;
    }
}
