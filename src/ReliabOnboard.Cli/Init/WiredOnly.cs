using ReliabOnboard.Cli.Output;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Cli.Init;

/// <summary>Init with buses and no autopilot. There is no aircraft to model yet, so the built-in model stands.</summary>
internal static class WiredOnly
{
    public static string Config(StarterHardware wired) => $$"""
        # yaml-language-server: $schema={{StarterConfig.SchemaName}}
        # The chips that `reliab init` found. Without an autopilot they are watched alone.
        # mavlink:
        #   url: {{StarterConfig.ExampleUrl}}
        {{wired.Yaml}}
        """;

    public static int Write(StarterHardware wired, string folder, string schema)
    {
        if (!wired.HasChips)
        {
            throw new InputException(new Place("init"), "found no chip to configure. Check the boards' power, ground and wires");
        }

        var path = Path.Combine(folder, StarterConfig.FileName);
        NewFiles.WriteAll((path, Config(wired)), (Path.Combine(folder, StarterConfig.SchemaName), schema));
        Console.WriteLine($"Wrote {Quoting.Prose(path)}, with its schema for editors. Give each turned board its 'rotation'.");
        Console.WriteLine($"Next:\n  reliab calibrate --config {Quoting.ShellPath(path)}");
        Console.WriteLine($"  reliab check --config {Quoting.ShellPath(path)}");
        return ExitStatus.Done;
    }
}
