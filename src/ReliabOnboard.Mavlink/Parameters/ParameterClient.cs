using System.Collections.Concurrent;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Parameters;

/// <summary>The autopilot did not do, or cannot do, what was asked of its parameters.</summary>
internal sealed class ParameterException(string message) : Exception(message);

/// <summary>Reads and writes parameters, blocking the one thread that calls it. The link's thread brings the answers.</summary>
internal sealed class ParameterClient(Address autopilot, Firmware firmware, Action<Outgoing> send)
{
    private const int MostAttempts = 6;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    private readonly ConcurrentDictionary<string, TaskCompletionSource<Parameter>> _awaited = [];

    public void Hear(Parameter parameter)
    {
        if (_awaited.TryRemove(parameter.Name, out var answer))
        {
            answer.SetResult(parameter);
        }
    }

    public Parameter Read(string name)
    {
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            if (Ask(name, Outgoing.ParamRequestRead(autopilot, name)) is { } parameter)
            {
                return parameter;
            }
        }

        throw new ParameterException($"the autopilot does not tell {name}");
    }

    /// <summary>Returns once the value has been read back.</summary>
    public void Write(Parameter wanted)
    {
        Parameter? found = null;
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            // The echo only paces us: it may be lost, or be the late answer to an earlier question.
            Ask(wanted.Name, Outgoing.ParamSet(autopilot, wanted, firmware));
            found = Ask(wanted.Name, Outgoing.ParamRequestRead(autopilot, wanted.Name)) ?? found;
            if (found?.Value == wanted.Value)
            {
                return;
            }
        }

        throw new ParameterException(
            found is null
                ? $"{wanted.Name} could not be read back"
                : $"{wanted.Name} reads back as {found.Value}, not {wanted.Value}");
    }

    private Parameter? Ask(string name, Outgoing question)
    {
        var answer = _awaited[name] = new TaskCompletionSource<Parameter>();
        send(question);
        return answer.Task.Wait(Patience) ? answer.Task.Result : null;
    }
}
