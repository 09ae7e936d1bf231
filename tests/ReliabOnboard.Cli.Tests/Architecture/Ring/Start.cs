namespace ReliabOnboard.Cli.Tests.Architecture.Ring;

/// <summary>A cycle of folders for <see cref="FolderTests"/> to find. It starts in the body of a lambda.</summary>
internal static class Start
{
    public const int Constant = 1;

    public static Func<object> Maker() => () => new A.ByField();
}
