using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Chains;

namespace ReliabOnboard.Reliability.Exchange.OpenPsa;

/// <summary>Open-PSA's failure laws. The last argument of each is a time.</summary>
internal static class BuiltIns
{
    public static bool Has(string tag) => tag is "exponential" or "glm" or "weibull" or "periodic-test";

    public static Quantity Of(XmlElement expression, Quantity[] arguments)
    {
        double[] given = [.. arguments.SkipLast(1).Select(argument => argument.Constant ?? -1)];
        if (arguments.Length == 0 || given.Any(value => value < 0) || arguments[^1].Constant < 0)
        {
            throw Misused(expression);
        }

        var law = (expression.Tag, given) switch
        {
            ("exponential", [var rate]) =>
                new Quantity(hours => Exposure.ToChance(rate * hours)) { NeverFalls = true, Law = new FailureLaw(rate) },
            ("glm", [<= 1 and var onDemand, var rate, var repair]) => Glm(onDemand, rate, repair),
            ("weibull", [> 0 and var scale, > 0 and var shape, var shift]) => Weibull(new WearOut(shape, scale, -shift)),
            ("periodic-test", _) => PeriodicTest.Of(given, expression) ?? throw Misused(expression),
            _ => throw Misused(expression),
        };
        var time = arguments[^1];
        return time.IsMissionTime ? law
            : Quantity.Combine([time], hours => law.At(hours[0])) with { NeverFalls = time.NeverFalls && law.NeverFalls };
    }

    private static InputException Misused(XmlElement expression) => expression.Error(expression.Tag switch
    {
        "exponential" => "<exponential> takes a rate and a time, neither below 0",
        "glm" => "<GLM> takes a chance on demand, a failure rate, a repair rate and a time, none below 0",
        "weibull" => "<Weibull> takes a scale and a shape above 0, a time shift and a time",
        _ => "<periodic-test> takes 4, 5 or 11 arguments, none below 0: chances up to 1, and an interval longer than a test",
    } + "; only the time may depend on the mission time");

    private static Quantity Glm(double onDemand, double rate, double repair) => new(hours => rate + repair is > 0 and var both
        ? (onDemand * Math.Exp(-both * hours)) + (rate / both * Exposure.ToChance(both * hours))
        : onDemand)
    {
        NeverFalls = repair == 0,
        Law = new FailureLaw(rate, onDemand > 0 ? onDemand : null, repair),
    };

    private static Quantity Weibull(WearOut wear) => new(hours => Exposure.ToChance(wear.MeanRate(0, hours) * hours))
    {
        NeverFalls = true,
        Breaks = _ => [-wear.AgeHours],
        Law = new FailureLaw(1, Wear: wear),
    };
}
