using System.Reflection;
using System.Reflection.Emit;

namespace ReliabOnboard.Cli.Tests.Architecture;

/// <summary>Reads what a compiled type and the IL of its methods refer to.</summary>
internal static class CompiledCode
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OperandType> Operands = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value, code => code.OperandType);

    public static IEnumerable<MethodBase> MethodsOf(Type type) => type.GetMembers(Declared).OfType<MethodBase>();

    public static IEnumerable<FieldInfo> FieldsOf(Type type) => type.GetFields(Declared);

    /// <summary>Those in its declaration, fields, signatures and method bodies. Nested types are not followed.</summary>
    public static IEnumerable<Type> TypesUsedBy(Type type) => type.GetInterfaces().Append(type.BaseType)
        .Concat(FieldsOf(type).Select(field => field.FieldType))
        .Concat(MethodsOf(type).SelectMany(method => SignatureOf(method).Concat(TypesInBodyOf(method))))
        .SelectMany(PartsOf);

    /// <summary>The methods that it calls, and the fields and types that it touches.</summary>
    public static IEnumerable<MemberInfo> UsedBy(MethodBase method)
    {
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (var at = 0; at < code.Length;)
        {
            var operand = Operands[code[at++] == 0xFE ? (short)(0xFE00 | code[at++]) : code[at - 1]];
            if (operand is OperandType.InlineMethod or OperandType.InlineField or OperandType.InlineType or OperandType.InlineTok)
            {
                yield return method.Module.ResolveMember(
                    BitConverter.ToInt32(code, at), method.DeclaringType!.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null)!;
            }

            at += operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(code, at),
                _ => 4,
            };
        }
    }

    private static IEnumerable<Type?> SignatureOf(MethodBase method) =>
    [
        (method as MethodInfo)?.ReturnType,
        .. method.GetParameters().Select(parameter => parameter.ParameterType),
        .. method.IsGenericMethod ? method.GetGenericArguments() : [],
    ];

    private static IEnumerable<Type?> TypesInBodyOf(MethodBase method) => method.GetMethodBody() is not { } body ? [] :
    [
        .. body.LocalVariables.Select(local => local.LocalType),
        .. body.ExceptionHandlingClauses.Where(clause => clause.Flags == ExceptionHandlingClauseOptions.Clause)
            .Select(clause => clause.CatchType),
        .. UsedBy(method).Select(used => used as Type ?? used.DeclaringType),
        .. UsedBy(method).OfType<MethodBase>().SelectMany(SignatureOf),
    ];

    // List<Sample[]> uses both List and Sample.
    private static IEnumerable<Type> PartsOf(Type? type) => type switch
    {
        null or { IsGenericParameter: true } => [],
        { HasElementType: true } => PartsOf(type.GetElementType()),
        _ => type.GenericTypeArguments.SelectMany(PartsOf).Append(type),
    };
}
