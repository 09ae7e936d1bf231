using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Cli.SafetyCase;

internal static class Overwriting
{
    /// <summary>A tree is often named after its top event, and a slip of tab completion can name a log twice.</summary>
    public static void Refuse(string output, string input, string flag)
    {
        if (File.Exists(output) && Target(output) == Target(input))
        {
            throw new InputException(new Place(flag), $"writing {output} would replace the input; choose another place");
        }
    }

    private static string Target(string path) =>
        File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
}
