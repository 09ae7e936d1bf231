using System.Reflection;
using System.Text.RegularExpressions;

namespace ReliabOnboard.Cli.Tests.Architecture;

/// <param name="From">A folder, by its namespace.</param>
/// <param name="Evidence">Where to look.</param>
internal sealed record FolderUse(string From, string To, string Evidence);

/// <summary>The folders of one project, of which its root is one, and which of them uses which.</summary>
/// <param name="root">The namespace of the folder at <paramref name="path"/>.</param>
internal sealed partial class Folders(Assembly assembly, string root, string path)
{
    /// <summary>Each use from which a chain of uses leads back.</summary>
    public List<FolderUse> Cycles()
    {
        var uses = CompiledUses().Concat(SourceFiles().SelectMany(WrittenUses))
            .Where(use => use.From != use.To && IsInside(use.To))
            .DistinctBy(use => (use.From, use.To)).ToList();
        return uses.FindAll(use => Reach(use.To, uses).Contains(use.From));
    }

    /// <summary>The files whose namespace is not their folder's. The program's entry point has none.</summary>
    public IEnumerable<string> Misplaced() =>
        from file in SourceFiles()
        let declared = NamespaceLine().Matches(File.ReadAllText(file)).Select(line => line.Groups[1].Value)
        where !declared.SequenceEqual([FolderOf(file)]) && file != Path.Combine(path, "Program.cs")
        select Path.GetRelativePath(path, file);

    private static HashSet<string> Reach(string start, List<FolderUse> uses)
    {
        var (reached, waiting) = (new HashSet<string>(), new Queue<string>([start]));
        while (waiting.TryDequeue(out var folder))
        {
            uses.FindAll(use => use.From == folder && reached.Add(use.To)).ForEach(use => waiting.Enqueue(use.To));
        }

        return reached;
    }

    private IEnumerable<FolderUse> CompiledUses() =>
        from type in Types()
        from used in CompiledCode.TypesUsedBy(type)
        where used.Assembly == assembly && used.Namespace is not null
        select new FolderUse(type.Namespace!, used.Namespace!, $"{type.FullName} uses {used.Name}");

    // The compiler copies the values of constants and enums, which leaves no trace of where they came from.
    private IEnumerable<FolderUse> WrittenUses(string file)
    {
        var (code, name) = (Comment().Replace(File.ReadAllText(file), ""), Path.GetFileName(file));
        var imports = UsingLine().Matches(code).Select(line => line.Groups[1].Value)
            .Select(imported => new FolderUse(
                FolderOf(file), assembly.GetType(imported)?.Namespace ?? imported, $"{name} has a using line for it"));
        var constants = MemberAccess().Matches(code).Select(access => $"{access.Value}{access.Groups[1].Value}")
            .SelectMany(member => Constants[member].Select(home => new FolderUse(FolderOf(file), home, $"{name} uses {member}")));
        return imports.Concat(constants);
    }

    /// <summary>The folder of each "Type.Constant" that another folder can see.</summary>
    private ILookup<string, string> Constants => field ??= Types().Where(type => !type.IsNestedPrivate)
        .SelectMany(CompiledCode.FieldsOf).Where(constant => constant is { IsLiteral: true, IsPrivate: false })
        .ToLookup(constant => $"{constant.DeclaringType!.Name}.{constant.Name}", constant => constant.DeclaringType!.Namespace!);

    private IEnumerable<Type> Types() => assembly.GetTypes().Where(type => IsInside(type.Namespace));

    private bool IsInside(string? name) => $"{name}.".StartsWith($"{root}.", StringComparison.Ordinal);

    private IEnumerable<string> SourceFiles() => Directory.GetFiles(path, "*.cs", SearchOption.AllDirectories)
        .Where(file => FoldersTo(file) is not ["bin" or "obj", ..]).Order();

    private string[] FoldersTo(string file) => Path.GetRelativePath(path, file).Split(Path.DirectorySeparatorChar)[..^1];

    private string FolderOf(string file) => string.Join('.', FoldersTo(file).Prepend(root));

    [GeneratedRegex(@"^namespace ([\w.]+)", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(@"^using (?:static |\w+ = )?([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex UsingLine();

    [GeneratedRegex(@"\b[A-Z]\w*\.(?=(\w+))")]
    private static partial Regex MemberAccess();

    [GeneratedRegex(@"(^|\s)//.*")]
    private static partial Regex Comment();
}
