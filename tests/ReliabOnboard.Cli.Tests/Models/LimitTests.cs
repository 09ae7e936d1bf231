using System.Diagnostics;

namespace ReliabOnboard.Cli.Tests.Models;

/// <summary>Input beyond a limit is refused by the built program, in one line, before it outgrows a small heap.</summary>
public sealed class LimitTests : IDisposable
{
    private const string HeapLimit = "0x18000000"; // 384 MB
    private const string Secret = "0.31415";

    private static readonly Dictionary<string, Func<string>> Files = new()
    {
        ["nested deeper than 64 levels"] = () => Repeat("[", 1_000_000),
        ["nested deeper than 64 levels, with its aliases"] = () => "parts: &self [*self]",
        ["a key must be a single value"] = () => $"{AliasBomb()}? *a20\n: 1",
        ["1,000,000 keys and values, with its aliases"] = AliasBomb,
        ["1,000,000 keys and values"] = () => Repeat("- a\n", 1_000_001),
        ["unknown name 'bbb"] = () => Bank("1", Repeat("b", 5_000_000)),
        ["8 MB of expressions"] = () => Bank("1", Repeat("a0+", 3_000_000)),
        ["nested deeper than 100 levels"] = () => Bank("1", Repeat("-(", 1_000_000)),
        ["above the greatest allowed value, 10000"] = () => Bank("2e9", "a0 == 0"),
        ["1,000,000 mentions of components"] = () => Bank("10000", Repeat("failed(a)+", 100_000)),
        ["4,000,000 terms"] = () => Bank("10000", "a0 == 0") + "repairs: {r: {parts: a, rate: 1, crews: 1}}",
        ["2,000,000 states"] = () => Bank("1, spares: 2e9", "a0 == 0"),
        ["pairs of values"] = () => Bank("2, spares: 1e5", "a0 + a1 < 5"),
        ["1e12 operations"] = () => Bank("12", "a0 == 0") + "repairs: {r: {parts: a, rate: 1e45, crews: 1}}",
        ["nested deeper than 200 levels"] = () => Repeat("<and>", 1_000_000),
        ["1,000,000 elements"] = () => Tree(Repeat("<label/>", 1_000_000)),
        ["longer than the limit of 1 MB"] = () => $"<a {string.Concat(Enumerable.Range(0, 500_000).Select(n => $"a{n}='' "))}/>",
        ["1000 parameters deep"] = () => Tree(string.Concat(Enumerable.Range(0, 900).Select(n =>
            $"<define-parameter name='p{n}'>{Repeat("<exponential>", 99)}<parameter name='p{n + 1}'/>"
            + $"{Repeat("</exponential>", 99)}</define-parameter>"))),
        ["undeclared entity 'e20'"] = () => "<!DOCTYPE opsa-mef [<!ENTITY e0 'x'>"
            + string.Concat(Enumerable.Range(1, 20).Select(n => $"<!ENTITY e{n} '{Repeat($"&e{n - 1};", 10)}'>"))
            + $"]>{Tree("<label>&e20;</label>")}",
    };

    private readonly TemporaryFolder _folder = new();

    public static TheoryData<string> Messages => [.. Files.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Messages))]
    public async Task A_model_beyond_a_limit_is_refused(string message) =>
        AssertRefused(message, await RunAsync("analyze", _folder.Write("model", Files[message]())));

    [Fact]
    public async Task A_long_run_measure_that_may_have_lost_digits_says_so()
    {
        // The tie makes one group of 16,384 states, too entangled to eliminate.
        var model = """
            counters: {tie: 1}
            parts: {a: {rate: tie, copies: 14}}
            repairs: {r: {parts: a, rate: 3}}
            hazards: {h: {when: a0 == 0}}
            """;

        var run = await RunAsync("analyze", _folder.Write("model", model), "--long-run", "--json", "--time", "1h");

        var hazard = run.JsonLines().Single().GetProperty("hazards")[0];
        Assert.Equal(0.25, hazard.GetProperty("steady_state").GetDouble(), 1e-9);
        Assert.Contains("estimated relative error", hazard.GetProperty("long_run_approximation").GetString());
        Assert.Contains("h has long-run measures that were found by iteration", run.Error);
    }

    [Fact]
    public async Task A_row_without_end_is_refused() => AssertRefused(
        "longer than the limit", await RunAsync("export", _folder.Write("log", $"time,link0.up\n1,\"{Repeat("1", 20_000_000)}")));

    [Fact]
    public async Task A_heap_too_small_for_the_model_gives_a_message()
    {
        var start = Reliab.StartInfo("analyze", _folder.Write("model", Bank("1, spares: 1.9e6", "a0 == 0")));
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x6000000"; // 96 MB

        AssertRefused("needs more memory", await Reliab.RunAsync(start));
    }

    [Fact]
    public async Task A_pipe_without_end_is_refused()
    {
        var pipe = _folder.PathOf("pipe");
        using var writer = Process.Start("sh", ["-c", "mkfifo \"$0\" && exec yes '# more' >\"$0\" 2>&-", pipe]);
        try
        {
            Assert.True(SpinWait.SpinUntil(() => File.Exists(pipe), TimeSpan.FromMinutes(1)));
            AssertRefused("larger than the limit of 64 MB", await RunAsync("analyze", pipe));
        }
        finally
        {
            writer.Kill();
        }
    }

    [Theory]
    [InlineData("<!DOCTYPE opsa-mef [<!ENTITY p SYSTEM 'file://FOLDER/secret'>]>", "<label>&p;</label>")]
    [InlineData("<!DOCTYPE opsa-mef SYSTEM 'file://FOLDER/secret.dtd'>", "<label name='&p;'/>")]
    [InlineData("<!DOCTYPE opsa-mef [<!ENTITY % d SYSTEM 'file://FOLDER/secret.dtd'> %d;]>", "<label name='&p;'/>")]
    public async Task An_entity_reads_no_file(string declaration, string use)
    {
        _folder.Write("secret", Secret);
        _folder.Write("secret.dtd", $"<!ENTITY p '{Secret}'>");

        var run = await RunAsync("analyze", _folder.Write("model", declaration.Replace("FOLDER", _folder.Root) + Tree(use)));

        AssertRefused("undeclared entity 'p'", run);
    }

    [Fact]
    public async Task A_tag_reads_no_file()
    {
        _folder.Write("secret", Secret);
        var model = Bank("1", "a0 == 0") + $"parameters: {{p: !include {_folder.PathOf("secret")}}}";

        AssertRefused("expected a number", await RunAsync("analyze", _folder.Write("model", model)));
    }

    private static void AssertRefused(string message, RunResult run)
    {
        // Under load, lines of progress may come first.
        var line = Assert.Single(run.Error.Split('\n'), text => text != "" && !text.EndsWith(" s)", StringComparison.Ordinal));
        Assert.Contains(message, line);
        Assert.Equal((2, "", true), (run.ExitCode, run.Output, line.Length < 1000));
    }

    private static Task<RunResult> RunAsync(params string[] arguments)
    {
        var start = Reliab.StartInfo(arguments);
        start.Environment["DOTNET_GCHeapHardLimit"] = HeapLimit;
        return Reliab.RunAsync(start);
    }

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private static string Bank(string copies, string hazard) =>
        $"parts: {{a: {{rate: 1e40, copies: {copies}}}}}\nhazards: {{h: {{when: '{hazard}'}}}}\n";

    private static string AliasBomb() =>
        "a0: &a0 x\n" + string.Concat(Enumerable.Range(1, 20).Select(n => $"a{n}: &a{n} [{Repeat($"*a{n - 1}, ", 9)}]\n"));

    private static string Tree(string more) => "<opsa-mef><define-gate name='t'><event name='a'/></define-gate>"
        + $"<define-basic-event name='a'><float value='0.5'/></define-basic-event>{more}</opsa-mef>";
}
