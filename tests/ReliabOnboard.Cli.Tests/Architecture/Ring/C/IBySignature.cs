namespace ReliabOnboard.Cli.Tests.Architecture.Ring.C;

internal interface IBySignature
{
    void Take(in D.ByUsingLine next)
    {
    }
}
