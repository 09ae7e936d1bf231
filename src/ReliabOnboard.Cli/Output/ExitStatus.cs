namespace ReliabOnboard.Cli.Output;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>A check or limit that the user asked for failed.</summary>
    public const int CheckFailed = 1;

    public const int BadInput = 2;

    /// <summary>What shells report for Ctrl-C.</summary>
    public const int Interrupted = 130;
}
