using System.Diagnostics;
using System.Globalization;
using System.Text;
using ReliabOnboard.InputFiles;
using Xunit;

namespace ReliabOnboard.TestSupport;

/// <summary>
/// Runs a check on seeded cases. A case may be refused with an <see cref="InputException"/>; any other exception, a hang or
/// too much allocation fails it. Test classes have "Fuzz" in their names, so that one filter selects them all:
/// <c>FUZZ_SECONDS=120 tests/run --filter Fuzz</c>. FUZZ_CASES sets the number of cases, and FUZZ_SEED the first one's seed.
/// </summary>
/// <param name="name">Of the files in TestResults/fuzz: NAME.txt tells how far a run came, NAME-SEED is a failing case.</param>
/// <param name="cases">How many to run when the environment does not say.</param>
public sealed class Fuzz(string name, int cases)
{
    /// <summary>So few cases may all be refused by chance.</summary>
    private const int FewCases = 30;

    /// <summary>Only a guard against a hang: no test measures time with it.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly string Folder = Repository.PathOf("TestResults/fuzz");

    private volatile Case? _current;

    /// <summary>For one case, on the thread that checks it, garbage included.</summary>
    public long MaxAllocatedBytes { get; init; } = 64 << 20;

    /// <summary>Cases that are all refused at the door would test nothing behind it.</summary>
    public double MinAcceptedShare { get; init; } = 0.05;

    /// <summary>The check gets the text as it would be read back from a UTF-8 file.</summary>
    public void Run(Func<Random, string> make, Action<string> check) =>
        Run(random => Encoding.UTF8.GetBytes(make(random)), bytes => check(Encoding.UTF8.GetString(bytes)));

    public void Run(Func<Random, byte[]> make, Action<byte[]> check)
    {
        Directory.CreateDirectory(Folder);
        var run = Task.Factory.StartNew(() => RunCases(make, check), TaskCreationOptions.LongRunning);
        for (var seen = _current; Task.WaitAny([run], Patience) < 0; seen = _current)
        {
            if (seen is not null && seen == _current)
            {
                Fail(seen, $"no end after {Patience}");
            }
        }

        run.GetAwaiter().GetResult();
    }

    private static int? Setting(string variable) => Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text
        ? int.Parse(text, CultureInfo.InvariantCulture)
        : null;

    // Random's streams from neighbouring seeds are correlated.
    private static Random RandomOf(int seed)
    {
        var mixed = (ulong)seed * 0x9E3779B97F4A7C15;
        return new Random((int)(((mixed ^ (mixed >> 31)) * 0xBF58476D1CE4E5B9) >> 33));
    }

    private void RunCases(Func<Random, byte[]> make, Action<byte[]> check)
    {
        var (firstSeed, seconds) = (Setting("FUZZ_SEED") ?? 1, Setting("FUZZ_SECONDS"));
        var count = Setting("FUZZ_CASES") ?? (seconds is null ? cases : int.MaxValue);
        var (clock, done, accepted) = (Stopwatch.StartNew(), 0, 0);
        using var progress = File.OpenHandle(Path.Combine(Folder, $"{name}.txt"), FileMode.Create, FileAccess.Write);
        for (; done < count && !(clock.Elapsed.TotalSeconds > seconds); done++)
        {
            // Written first, so that it names the seed even if a stack overflow ends the process.
            var seed = firstSeed + done;
            var line = $"{name}: {done + 1} cases, {done - accepted} refused, last seed {seed}\n";
            RandomAccess.Write(progress, Encoding.UTF8.GetBytes(line), 0);
            _current = new Case(seed, make(RandomOf(seed)));
            accepted += Accepts(_current, check) ? 1 : 0;
        }

        Assert.True(done < FewCases || accepted >= MinAcceptedShare * done, $"{name}: only {accepted} of {done} were accepted");
    }

    private bool Accepts(Case current, Action<byte[]> check)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var error = Record.Exception(() => check(current.Bytes));
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        if (error is not (null or InputException) || allocated > MaxAllocatedBytes)
        {
            Fail(current, error is null or InputException ? $"allocated {allocated:N0} bytes" : $"{error}");
        }

        return error is null;
    }

    private void Fail(Case failed, string why)
    {
        var path = Path.Combine(Folder, $"{name}-{failed.Seed}");
        File.WriteAllBytes(path, failed.Bytes);
        Assert.Fail($"{name} fails with FUZZ_SEED={failed.Seed} FUZZ_CASES=1, saved as {path}: {why}");
    }

    private sealed record Case(int Seed, byte[] Bytes);
}
