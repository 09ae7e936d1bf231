using Xunit;

namespace ReliabOnboard.TestSupport;

/// <summary>Other people's flight logs and reference answers, kept in a folder beside the checkout.</summary>
public static class SharedData
{
    private static readonly string Root = Path.GetFullPath(Repository.PathOf("../shared"));

    public static string? SkipReason { get; } = Directory.Exists(Root) ? null : "Needs the ../shared folder beside the checkout.";

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);
}

public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = SharedData.SkipReason;
}

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = SharedData.SkipReason;
}
