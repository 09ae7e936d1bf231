namespace ReliabOnboard.Reliability.Exchange;

/// <summary>Gives out names that another tool accepts, each once and as close to ours as its rules allow.</summary>
/// <param name="allowed">Whether a name is valid there as it stands.</param>
internal sealed class Identifiers(Func<string, bool> allowed, params IEnumerable<string> reserved)
{
    private readonly HashSet<string> _taken = [.. reserved];

    public string Take(string wanted)
    {
        var name = allowed(wanted)
            ? wanted
            : string.Concat(wanted.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        name = name == "" || char.IsAsciiDigit(name[0]) ? $"_{name}" : name;
        while (!_taken.Add(name))
        {
            name += "_";
        }

        return name;
    }
}
