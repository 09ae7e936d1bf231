namespace ReliabOnboard.Cli.Tests.Architecture.Ring.E;

internal static class ByConstant
{
    public const int Inlined = Start.Constant;
}
