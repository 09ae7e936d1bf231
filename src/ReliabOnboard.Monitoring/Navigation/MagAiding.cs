using ReliabOnboard.Monitoring.Geometry;
using static ReliabOnboard.Monitoring.Navigation.ErrorState;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>Magnetic heading. It never corrects the tilt, so a disturbed field cannot tip the estimate over.</summary>
internal struct MagAiding
{
    private const double IntervalS = 0.18;

    // Near a magnetic pole, or from a dead sensor, the horizontal field points nowhere.
    private const double LeastHorizontalUt = 2;
    private const double GreatestFieldUt = 500;

    // The offset is new after this long, or after turning this far.
    private const double OffsetMemoryS = 600;
    private const double OffsetMemoryRad = 6;

    // More than declination and calibration explain: the offset has been soaking up an error of the heading.
    private const double GreatestOffsetRad = 1;

    // The field's parts are compared with their average over this time, and calibration error moves them this much.
    private const double FieldMemoryS = 30;
    private const double FieldErrorUt = 4;

    private const int Correctable = 1 << Heading | 0b111 << GyroBias | 1 << MagOffset;

    private double? _lastS;
    private double _horizontalUt;
    private double _downUt;
    private Gate _gate;

    public static bool IsUsable(Vec3 fieldUt) => fieldUt.LengthSquared < GreatestFieldUt * GreatestFieldUt;

    public static void Drift(Estimate estimate, in InertialStep step)
    {
        var kept = 1 / (1 + step.DurationS / OffsetMemoryS + Math.Abs(step.TurnRad.Z) / OffsetMemoryRad);
        estimate.State.MagOffsetRad *= kept;
        estimate.Covariance.Scale(MagOffset, kept);
        estimate.Covariance.AddNoise(MagOffset, Math.Pow(estimate.Options.MagHeadingOffsetRad, 2) * (1 - kept * kept));
    }

    /// <param name="field">The reading, turned into north, east and down by the estimated attitude.</param>
    public readonly MagInnovation Innovate(Estimate estimate, Vec3 field)
    {
        if (_lastS is null)
        {
            return default;
        }

        var tilt = Math.Max(estimate.Covariance[Attitude, Attitude], estimate.Covariance[Attitude + 1, Attitude + 1]);
        return new MagInnovation(
            Horizontal(field) < LeastHorizontalUt ? default : HeadingInnovation(estimate, field),
            new Innovation(Horizontal(field) - _horizontalUt, FieldErrorUt * FieldErrorUt + tilt * _downUt * _downUt),
            new Innovation(field.Z - _downUt, FieldErrorUt * FieldErrorUt + tilt * _horizontalUt * _horizontalUt));
    }

    /// <param name="keepHeading">The heading came from motion, so a lasting disagreement is the magnetometer's.</param>
    public UpdateResult Update(Estimate estimate, double timeS, Vec3 field, bool keepHeading)
    {
        if (timeS - _lastS < IntervalS || Horizontal(field) < LeastHorizontalUt)
        {
            return default;
        }

        var innovation = HeadingInnovation(estimate, field);
        var result = _lastS is null
            ? new UpdateResult(UpdateStatus.Started)
            : _gate.Judge(timeS, innovation.Sigmas, estimate.Options);
        if (!keepHeading && Math.Abs(estimate.State.MagOffsetRad) > GreatestOffsetRad)
        {
            result = result with { Status = UpdateStatus.Recovered };
        }

        var weight = result.Status == UpdateStatus.Fused ? Math.Min(1, (timeS - _lastS!.Value) / FieldMemoryS) : 1;
        _lastS = timeS;
        if (result.Status == UpdateStatus.Gated)
        {
            return result;
        }

        _horizontalUt += (Horizontal(field) - _horizontalUt) * weight;
        _downUt += (field.Z - _downUt) * weight;
        if (result.Status != UpdateStatus.Fused)
        {
            field = Start(estimate, field, keepHeading);
        }

        var (north, east) = TiltWeights(field);
        estimate.Fuse(
            Residual(estimate, field), Math.Pow(estimate.Options.MagHeadingNoiseRad, 2), Correctable, new(Heading),
            new(MagOffset, -1), north, east);
        estimate.Correct();
        return result;
    }

    private static Vec3 Start(Estimate estimate, Vec3 field, bool keepHeading)
    {
        var bearingRad = Math.Atan2(field.Y, field.X);
        estimate.State.MagOffsetRad = keepHeading ? bearingRad : 0;
        estimate.Covariance.Reset(MagOffset, keepHeading ? Math.PI : estimate.Options.MagHeadingOffsetRad);
        if (keepHeading)
        {
            return field;
        }

        estimate.TurnHeading(-bearingRad, Math.PI);
        return new Vec3(Horizontal(field), 0, field.Z);
    }

    private static Innovation HeadingInnovation(Estimate estimate, Vec3 field)
    {
        var (north, east) = TiltWeights(field);
        return estimate.Innovate(
            Residual(estimate, field), Math.Pow(estimate.Options.MagHeadingNoiseRad, 2), new(Heading), new(MagOffset, -1),
            north, east);
    }

    private static double Residual(Estimate estimate, Vec3 field) =>
        Rotation.Wrap(estimate.State.MagOffsetRad - Math.Atan2(field.Y, field.X));

    // A tilt error swings the field's vertical part into the horizontal plane.
    private static (Term North, Term East) TiltWeights(Vec3 field)
    {
        var scale = -field.Z / (field.X * field.X + field.Y * field.Y);
        return (new Term(Attitude, field.X * scale), new Term(Attitude + 1, field.Y * scale));
    }

    private static double Horizontal(Vec3 field) => Math.Sqrt(field.X * field.X + field.Y * field.Y);
}
