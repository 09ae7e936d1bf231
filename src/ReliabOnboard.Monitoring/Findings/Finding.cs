namespace ReliabOnboard.Monitoring.Findings;

/// <summary>In rising order of weight: where checks differ, the heaviest verdict stands.</summary>
internal enum Verdict { Clear, Suspect, Blind, Fault }

internal enum Symptom
{
    None,
    NoData,
    Silent,
    Dropouts,
    NotANumber,
    OutOfRange,
    Frozen,
    FrozenAxis,
    Saturated,
    Noisy,
    Acquiring,
    NotUpYet,
    NoFix,
    Outvoted,
    Tied,
    LostTie,
    Implausible,
    PitotBlocked,
    BatterySag,
    BatteryDropout,
    Down,
    NoAnswer,
    CutOff,
    FieldChanged,
    ImpossibleField,
    ImpossibleClimb,
    TooSlow,
}

/// <summary>What one check makes of one component now. It holds no text, so that the per-sample path allocates nothing.</summary>
/// <param name="OnsetS">When the trouble began, or <see cref="FromTheStart"/>.</param>
/// <param name="Amount">The size of the trouble, in the unit that <see cref="FindingText"/> gives it.</param>
internal readonly record struct Finding(Verdict Verdict, Symptom Symptom, double OnsetS, double Amount = 0)
{
    /// <summary>The onset for a component that has never been seen to work.</summary>
    public const double FromTheStart = double.NegativeInfinity;

    public static Finding Clear => default;

    public int Axis { get; init; }

    /// <summary>It is near the edge of the tolerance, so its going away says little.</summary>
    public bool IsMarginal { get; init; }

    /// <summary>For a suspect: the chance that this unit is the faulty one.</summary>
    public double Probability { get; init; }

    public static Finding Fault(Symptom symptom, double onsetS, double amount = 0) => new(Verdict.Fault, symptom, onsetS, amount);

    public static Finding Suspect(Symptom symptom, double onsetS, double amount, double probability) =>
        new(Verdict.Suspect, symptom, onsetS, amount) { Probability = probability };

    public static Finding Blind(Symptom symptom, double onsetS) => new(Verdict.Blind, symptom, onsetS);

    /// <summary>A clear finding may carry a remark, which stands against one that has none.</summary>
    public Finding Or(in Finding other) => other.Verdict > Verdict || Symptom == Symptom.None ? other : this;
}
