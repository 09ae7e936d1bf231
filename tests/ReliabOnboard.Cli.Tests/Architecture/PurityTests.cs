using System.Reflection;
using System.Text.RegularExpressions;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Service.Configuration;

namespace ReliabOnboard.Cli.Tests.Architecture;

/// <summary>The monitor is a function of its inputs: a recording replays exactly only while that holds.</summary>
public sealed partial class PurityTests
{
    private static readonly Type[] Monitoring = typeof(HealthMonitor).Assembly.GetTypes();
    private static readonly Assembly[] Followed = [typeof(Model).Assembly, typeof(InputFile).Assembly];

    [Fact]
    public void The_monitor_and_the_solvers_that_it_calls_use_no_clock_io_thread_lock_or_chance()
    {
        // This runs before the monitor does: it loads the built-in model from the program itself.
        var readers = MethodsOf(typeof(ModelSource)).Where(method => method.Name.Contains(".cctor"));

        Assert.Empty(Impurities(Monitoring.SelectMany(CompiledCode.MethodsOf), except: readers));
    }

    [Theory]
    [InlineData(typeof(ModelSourceReader), "System.IO.File.")]
    [InlineData(typeof(Impure), "System.DateTime.get_UtcNow")]
    [InlineData(typeof(Impure), "System.Threading.Monitor.Enter")]
    [InlineData(typeof(Impure), "in InputFile.")]
    public void An_impurity_is_found_also_in_a_lambda_or_behind_a_call(Type type, string expected) =>
        Assert.Contains(Impurities(MethodsOf(type), except: []), impurity => impurity.Contains(expected));

    // With those of its lambdas and iterators.
    private static IEnumerable<MethodBase> MethodsOf(Type type) => CompiledCode.MethodsOf(type)
        .Concat(type.GetNestedTypes(BindingFlags.NonPublic).SelectMany(MethodsOf));

    private static List<string> Impurities(IEnumerable<MethodBase> start, IEnumerable<MethodBase> except)
    {
        var (waiting, seen, found) = (new Queue<MethodBase>(start), except.ToHashSet(), new List<string>());
        while (waiting.TryDequeue(out var method))
        {
            foreach (var used in seen.Add(method) ? CompiledCode.UsedBy(method) : [])
            {
                var type = used as Type ?? used.DeclaringType!;
                var name = $"{type.Namespace}.{type.Name}.{used.Name}";
                if (!Followed.Contains(type.Assembly))
                {
                    found.AddRange(Forbidden().IsMatch(name) && !Harmless().IsMatch(name)
                        ? [$"{name} in {method.DeclaringType!.Name}.{method.Name}"]
                        : []);
                    continue;
                }

                // An object that is made may have any of its virtual methods called.
                var reached = CompiledCode.MethodsOf(type).Where(other => other.HasSameMetadataDefinitionAs(used)
                    || other == type.TypeInitializer || (used is ConstructorInfo && other.IsVirtual));
                reached.ToList().ForEach(waiting.Enqueue);
            }
        }

        return found;
    }

    [GeneratedRegex(
        @"^System\.(IO|Net|Threading|Timers|Collections\.Concurrent|Linq\.Parallel\w*|Diagnostics\.(Stopwatch|Process)"
        + @"|DateTime|DateTimeOffset|TimeProvider|Environment|Console|Random|Guid|Security\.Cryptography)\.")]
    private static partial Regex Forbidden();

    // Work on strings alone; what the compiler puts into every iterator; the token by which Ctrl-C ends an analysis.
    [GeneratedRegex(@"^System\.(IO\.(StringReader|Path\.GetFileName)|Environment\.get_CurrentManagedThreadId"
        + @"|Threading\.CancellationToken\.)")]
    private static partial Regex Harmless();

    private static class Impure
    {
        public static Func<DateTime> Clock() => () => DateTime.UtcNow;

        public static YamlValue Read(object gate)
        {
            lock (gate)
            {
                return YamlFile.Read("");
            }
        }
    }
}
