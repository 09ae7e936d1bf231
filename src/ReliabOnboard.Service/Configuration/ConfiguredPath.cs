using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Service.Configuration;

/// <summary>A path from the configuration file, which remembers the line that named it.</summary>
internal sealed record ConfiguredPath(string Path, Place Place)
{
    /// <param name="folder">The configuration file's, where a relative path starts.</param>
    public static ConfiguredPath? Read(YamlValue? value, string folder) => value is not { } given ? null
        : given.Text() is "" || given.Text().Contains('\0') ? throw given.Error("expected a path here")
        : given.Text().StartsWith('~') ? throw given.Error("'~' means something only to a shell; write the path in full")
        : new ConfiguredPath(System.IO.Path.Combine(folder, given.Text()), given.Place);

    public string ReadText()
    {
        try
        {
            return InputFile.ReadText(Path);
        }
        catch (InputException error)
        {
            throw Error(error.Cause);
        }
    }

    public InputException Error(string cause) => new(Place, $"{Path}: {cause}");
}
