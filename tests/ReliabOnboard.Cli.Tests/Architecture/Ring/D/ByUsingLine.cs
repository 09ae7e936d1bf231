using static ReliabOnboard.Cli.Tests.Architecture.Ring.E.ByConstant;

namespace ReliabOnboard.Cli.Tests.Architecture.Ring.D;

internal sealed class ByUsingLine
{
    public const int Copy = Inlined;
}
