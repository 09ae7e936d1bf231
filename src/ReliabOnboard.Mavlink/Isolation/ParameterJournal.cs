using System.Text;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Isolation;

/// <summary>The original values of the parameters that we have changed, kept on disk until they are back.</summary>
internal sealed class ParameterJournal
{
    private const int Version = 1;

    private readonly TimeSpan _diskPatience;
    private readonly Action<string> _log;
    private volatile Parameter[] _originals = [];
    private volatile string? _damage;
    private Task _saving = Task.CompletedTask;

    public ParameterJournal(string folder, byte system, Action<string> log, TimeSpan diskPatience)
    {
        (Path, _log, _diskPatience) = (System.IO.Path.Combine(folder, $"parameters-{system}.yaml"), log, diskPatience);
        try
        {
            _originals = File.Exists(Path) ? Read(Path) : [];
        }
        catch (InputException error)
        {
            _damage = error.Message;
            log($"warning: parameters may still be changed from an earlier flight, and their journal cannot be read: {_damage}");
        }
    }

    public string Path { get; }

    public IReadOnlyList<Parameter> Originals => _originals;

    public bool IsDamaged => _damage is not null;

    public Parameter? OriginalOf(string name) => Array.Find(_originals, original => original.Name == name);

    /// <summary>Call before the change. Only a parameter's first value is its original.</summary>
    public void Keep(Parameter current)
    {
        if (OriginalOf(current.Name) is null)
        {
            Save([.. _originals, current]);
        }
    }

    public void Forget(Parameter restored) => Save([.. _originals.Where(original => original != restored)]);

    private static Parameter[] Read(string path)
    {
        var file = YamlFile.Read(path).Fields("version", "originals");
        file.Required("version").WholeNumber(Version, Version);
        return
        [
            .. from entry in file.Required("originals").Entries()
               let fields = entry.Value.Fields("value", "type")
               select new Parameter(
                   entry.Key.Text(), (byte)fields.Required("type").WholeNumber(1, 10), fields.Required("value").WholeNumber()),
        ];
    }

    private void Save(Parameter[] originals)
    {
        _originals = originals;
        _saving = _saving.ContinueWith(
            _ => Write(originals), CancellationToken.None, TaskContinuationOptions.LongRunning, TaskScheduler.Default);
        if (!_saving.Wait(_diskPatience))
        {
            _log($"warning: {Path} is slow to write; going on without waiting for it");
        }
    }

    private void Write(Parameter[] originals)
    {
        var lines = originals.Select(original => $"  {original.Name}: {{value: {original.Value}, type: {original.Type}}}");
        try
        {
            if (IsDamaged)
            {
                File.Move(Path, $"{Path}.damaged", overwrite: true);
                _damage = null;
            }

            if (originals.Length == 0)
            {
                File.Delete(Path);
            }
            else
            {
                StateFile.Replace(Path, Encoding.ASCII.GetBytes($"version: {Version}\noriginals:\n{string.Join('\n', lines)}\n"));
            }
        }
        catch (Exception error)
        {
            // A limit on file size, for one, is no IOException, and no failure here may stop the isolation.
            var values = string.Join(", ", originals.Select(original => $"{original.Name} = {original.Value}"));
            _log($"warning: cannot write {Path}, so a restart would forget the originals ({values}): {error.Message}");
        }
    }
}
