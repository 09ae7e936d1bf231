using ReliabOnboard.Cli.Tests.Architecture.Ring;

namespace ReliabOnboard.Cli.Tests.Architecture;

/// <summary>Within a project, folders use each other one way only.</summary>
public sealed class FolderTests
{
    public static TheoryData<string> ProjectNames => [.. Projects.Names];

    [Theory]
    [MemberData(nameof(ProjectNames))]
    public void No_folder_uses_one_that_leads_back_to_it(string project)
    {
        var cycles = FoldersOf(project).Cycles();

        Assert.True(cycles is [], string.Join('\n', cycles.Select(use => $"{use.From} -> {use.To}: {use.Evidence}")));
    }

    [Theory]
    [MemberData(nameof(ProjectNames))]
    public void Namespaces_match_folders(string project) => Assert.Empty(FoldersOf(project).Misplaced());

    [Fact]
    public void A_ring_is_found_whose_every_link_is_another_kind_of_use()
    {
        var path = Repository.PathOf("tests/ReliabOnboard.Cli.Tests/Architecture/Ring");
        var ring = new Folders(typeof(Start).Assembly, typeof(Start).Namespace!, path);

        Assert.Equal(
            ["A -> B", "B -> C", "C -> D", "D -> E", "E -> Ring", "Ring -> A"],
            ring.Cycles().Select(use => $"{use.From.Split('.')[^1]} -> {use.To.Split('.')[^1]}").Order());
    }

    [Fact]
    public void A_file_in_another_folder_than_its_namespace_is_found()
    {
        using var project = new TemporaryFolder();
        Directory.CreateDirectory(project.PathOf("Inner"));
        project.Write("Inner/Right.cs", "namespace Product.Inner;");
        project.Write("Inner/Wrong.cs", "namespace Product;");

        Assert.Equal(["Inner/Wrong.cs"], new Folders(typeof(Start).Assembly, "Product", project.Root).Misplaced());
    }

    private static Folders FoldersOf(string project) =>
        new(Projects.AssemblyOf(project), Projects.Prefix + project, Repository.PathOf($"src/{Projects.Prefix}{project}"));
}
