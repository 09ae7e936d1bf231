using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>Blame needs evidence: of three the odd one has failed, and of two that disagree both are suspect.</summary>
internal sealed class Vote(UnitGroup group, SensorProfile profile, FlightState flight)
{
    // The majority must be this much closer to each other than to the unit that they blame.
    private const double MajorityCloseness = 0.6;
    private const double MajorityEvidence = 0.3;

    // One full alarm shows that there is a fault. Saying whose it is takes less, which matters when the third unit is noisy.
    private const double AccusingEvidence = 0.4;

    // With three or more voters, one alarm usually comes a moment before the one that settles the matter.
    private const double NoMajorityS = 3;

    private readonly PairTest?[,] _pairOf = new PairTest?[ComponentId.MaxUnits, ComponentId.MaxUnits];
    private readonly List<PairTest> _pairs = [];
    private readonly Finding[] _findings = new Finding[ComponentId.MaxUnits];
    private readonly List<Unit> _voters = [];
    private readonly TieBreak _tieBreak = new(profile);

    public UnitGroup Group => group;

    /// <summary>What the last <see cref="Hold"/> found.</summary>
    public Finding this[Unit unit] => _findings[unit.Id.Index];

    public void Enrol(Unit unit)
    {
        foreach (var other in group.Members.Where(member => member != unit))
        {
            _pairs.Add(new PairTest(other, unit, profile, flight));
            _pairOf[other.Id.Index, unit.Id.Index] = _pairOf[unit.Id.Index, other.Id.Index] = _pairs[^1];
        }
    }

    public bool IsGathering(StateVector last)
    {
        foreach (var pair in _pairs)
        {
            if (pair.IsBetweenVoters(last) && (pair.Evidence > 0 || pair.Roughness.IsGathering))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Some evidence is gathering against this unit or a peer, so what depends on it should not be blamed yet.</summary>
    public bool Doubts(Unit unit, StateVector last)
    {
        foreach (var pair in _pairs)
        {
            if (pair.Evidence > 0 && pair.IsBetweenVoters(last) && (pair.First == unit || pair.Second == unit))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>How far this unit stands from the mean of all units when they are healthy.</summary>
    public Vec3 OffsetOf(Unit unit)
    {
        var sum = Vec3.Zero;
        foreach (var pair in _pairs)
        {
            sum += pair.First == unit ? pair.Offset : pair.Second == unit ? -pair.Offset : Vec3.Zero;
        }

        return sum / group.Members.Count;
    }

    /// <returns>Whether any pair has new evidence.</returns>
    public bool CatchUp(StateVector last)
    {
        var hasNews = false;
        foreach (var pair in _pairs)
        {
            hasNews |= pair.CatchUp(last);
        }

        return hasNews;
    }

    public void Hold(double nowS, PerComponent<Opinion> opinions, StateVector last)
    {
        CatchUp(last);
        _voters.Clear();
        foreach (var member in group.Members)
        {
            if (last[member].IsUsable)
            {
                _voters.Add(member);
            }
        }

        foreach (var member in group.Members)
        {
            _findings[member.Id.Index] = last[member].IsLost ? Review(member) : FindNoise(member).Or(FindOddOne(member));
        }

        if (_voters.Count == 2)
        {
            var pair = Pair(_voters[0], _voters[1]);
            var (first, second) = _tieBreak.Hold(nowS, pair, opinions, flight.IsAirborne);
            _findings[pair.First.Id.Index] = first.Or(this[pair.First]);
            _findings[pair.Second.Id.Index] = second.Or(this[pair.Second]);
        }
        else if (_voters.Count > 2)
        {
            SuspectAllIfNoneAgree(nowS, last);
        }
    }

    private static Finding Outvoted(PairTest pair) =>
        Finding.Fault(Symptom.Outvoted, pair.OnsetS, pair.TrueSize) with { IsMarginal = pair.IsMarginal };

    private PairTest Pair(Unit one, Unit other) => _pairOf[one.Id.Index, other.Id.Index]!;

    private NoiseEvidence NoiseOf(Unit unit, Unit peer) =>
        Pair(unit, peer) is var pair && pair.First == unit ? pair.Roughness.OfFirst : pair.Roughness.OfSecond;

    /// <summary>
    /// A lost unit stays out while it disagrees with any voter. With none left, nothing can clear an earlier blame.
    /// </summary>
    private Finding Review(Unit lost)
    {
        var finding = _voters.Count == 0 && this[lost].Verdict == Verdict.Fault ? this[lost] : Finding.Clear;
        foreach (var voter in _voters)
        {
            var (pair, noise) = (Pair(lost, voter), NoiseOf(lost, voter));
            finding = finding.Or(noise.IsAlarm ? Finding.Fault(Symptom.Noisy, noise.OnsetS, noise.Size)
                : pair.IsAlarm ? Outvoted(pair)
                : Finding.Clear);
        }

        return finding;
    }

    private Finding FindNoise(Unit unit)
    {
        var (peers, alarms, noise) = (0, 0, default(NoiseEvidence));
        foreach (var voter in _voters)
        {
            if (voter != unit)
            {
                noise = NoiseOf(unit, voter);
                peers++;
                alarms += noise.IsAlarm ? 1 : 0;
            }
        }

        // Real vibration can reach just one of two IMUs, and downwash one of two barometers, though only so far.
        var mayBeReal = group.Kind.IsInertial || noise.Size < profile.LeastTieFault / 2;
        return alarms == 0 || alarms < peers ? Finding.Clear
            : peers == 1 && mayBeReal ? Finding.Suspect(Symptom.Noisy, noise.OnsetS, noise.Size, probability: 0.5)
            : Finding.Fault(Symptom.Noisy, noise.OnsetS, noise.Size);
    }

    private Finding FindOddOne(Unit unit)
    {
        var (alarm, leastGap) = (default(PairTest), double.MaxValue);
        foreach (var voter in _voters)
        {
            if (Accuses(voter, unit) && Pair(unit, voter) is var pair)
            {
                (alarm, leastGap) = (pair.IsAlarm ? pair : alarm, Math.Min(leastGap, pair.Gap));
            }
        }

        if (alarm is null)
        {
            return Finding.Clear;
        }

        foreach (var leader in _voters)
        {
            var majority = CountAgreeingAccusers(unit, leader, leastGap);
            if (majority >= 2 && 2 * majority > _voters.Count)
            {
                return Outvoted(alarm);
            }
        }

        return Finding.Clear;
    }

    private bool Accuses(Unit voter, Unit unit) =>
        voter != unit && Pair(unit, voter) is { IsAlarm: true } or { Evidence: >= AccusingEvidence };

    private int CountAgreeingAccusers(Unit accused, Unit leader, double gap)
    {
        var count = 0;
        foreach (var voter in _voters)
        {
            var agrees = voter == leader
                || (Pair(leader, voter) is { IsAlarm: false, Evidence: < MajorityEvidence } pair
                    && pair.Gap < MajorityCloseness * gap);
            count += Accuses(leader, accused) && Accuses(voter, accused) && agrees ? 1 : 0;
        }

        return count;
    }

    private void SuspectAllIfNoneAgree(double nowS, StateVector last)
    {
        var (onsetS, size) = (Finding.FromTheStart, 0.0);
        foreach (var pair in _pairs)
        {
            if (pair.IsBetweenVoters(last))
            {
                if (!pair.IsAlarm)
                {
                    return;
                }

                (onsetS, size) = (Math.Max(onsetS, pair.OnsetS), Math.Max(size, pair.TrueSize));
            }
        }

        foreach (var voter in _voters)
        {
            var tied = Finding.Suspect(Symptom.Tied, onsetS, size, 1.0 / _voters.Count);
            _findings[voter.Id.Index] = this[voter].Or(nowS - onsetS >= NoMajorityS ? tied : Finding.Clear);
        }
    }
}
