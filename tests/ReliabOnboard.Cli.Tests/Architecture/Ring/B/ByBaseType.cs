namespace ReliabOnboard.Cli.Tests.Architecture.Ring.B;

internal sealed class ByBaseType : C.IBySignature;
