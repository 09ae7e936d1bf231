namespace ReliabOnboard.Cli.Tests.Architecture.Ring.A;

internal sealed class ByField
{
    public List<B.ByBaseType[]> Next { get; } = [];
}
