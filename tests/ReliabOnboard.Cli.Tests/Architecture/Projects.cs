using System.Reflection;

namespace ReliabOnboard.Cli.Tests.Architecture;

/// <summary>The projects in src/, by their names without the prefix.</summary>
internal static class Projects
{
    public const string Prefix = "ReliabOnboard.";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. Directory.GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories)
            .Select(file => Path.GetFileNameWithoutExtension(file)[Prefix.Length..]).Order(),
    ];

    public static Assembly AssemblyOf(string name) => Assembly.Load(name == "Cli" ? "reliab" : Prefix + name);
}
