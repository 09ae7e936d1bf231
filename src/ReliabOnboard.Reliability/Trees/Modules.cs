namespace ReliabOnboard.Reliability.Trees;

/// <summary>Splits a circuit into modules, by the visiting times of Dutuit and Rauzy.</summary>
internal static class Modules
{
    /// <summary>The same circuit, with one gate for those inputs of an and-gate that share nothing with anything else.</summary>
    public static Circuit Gathered(Circuit circuit)
    {
        var (uses, isModule, gathered) = (circuit.CountUses(), Find(circuit), new Circuit());
        var signals = new int[uses.Length];
        int Renamed(int signal) => signals[signal >> 1] ^ (signal & 1);
        bool IsLone(int signal) => uses[signal >> 1] == 1 && isModule[signal >> 1];
        for (var number = 1; number < uses.Length; number++)
        {
            var gate = circuit.Gates[number];
            signals[number] = uses[number] == 0 ? 0
                : gate.Kind != GateKind.And ? gathered.Add(gate.Kind, gate.Number, Array.ConvertAll(gate.Inputs, Renamed))
                : gathered.And([
                    gathered.And([.. Array.ConvertAll(Array.FindAll(gate.Inputs, IsLone), Renamed)]),
                    .. Array.ConvertAll(Array.FindAll(gate.Inputs, input => !IsLone(input)), Renamed)]);
        }

        gathered.Top = Renamed(circuit.Top);
        return gathered;
    }

    /// <returns>Each after those that are its leaves.</returns>
    public static List<Module> Of(Circuit circuit)
    {
        var (isModule, local) = (Find(circuit), new int[circuit.Gates.Count]);
        List<Module> modules = [];
        for (var top = 1; top < local.Length; top++)
        {
            if (isModule[top] && circuit.Gates[top].Kind != GateKind.Event)
            {
                List<int> leaves = [], inner = [];
                HashSet<int> seen = [];
                Collect(top);
                int[] members = [.. leaves, .. inner];
                for (var index = 0; index < members.Length; index++)
                {
                    local[members[index]] = index;
                }

                modules.Add(new Module(top, leaves, inner.ConvertAll(gate => circuit.Gates[gate] with
                {
                    Inputs = Array.ConvertAll(circuit.Gates[gate].Inputs, input => (2 * local[input >> 1]) + (input & 1)),
                })));

                void Collect(int gate)
                {
                    foreach (var input in circuit.Gates[gate].Inputs)
                    {
                        if (seen.Add(input >> 1))
                        {
                            Action<int> take = isModule[input >> 1] ? leaves.Add : Collect;
                            take(input >> 1);
                        }
                    }

                    inner.Add(gate);
                }
            }
        }

        return modules;
    }

    // A gate is a module if everything beneath it is visited only between entering and leaving it for the first time.
    private static bool[] Find(Circuit circuit)
    {
        var count = circuit.Gates.Count;
        int[] entered = new int[count], left = new int[count], last = new int[count];
        var (time, isModule) = (0, new bool[count]);
        Visit(circuit.Top >> 1);
        int[] earliest = [.. entered], latest = [.. last];
        for (var gate = 1; gate < count; gate++)
        {
            isModule[gate] = entered[gate] > 0;
            foreach (var input in circuit.Gates[gate].Inputs)
            {
                isModule[gate] &= earliest[input >> 1] > entered[gate] && latest[input >> 1] < left[gate];
                earliest[gate] = Math.Min(earliest[gate], earliest[input >> 1]);
                latest[gate] = Math.Max(latest[gate], latest[input >> 1]);
            }
        }

        return isModule;

        void Visit(int gate)
        {
            if (entered[gate] == 0)
            {
                entered[gate] = ++time;
                Array.ForEach(circuit.Gates[gate].Inputs, input => Visit(input >> 1));
                left[gate] = ++time;
            }

            last[gate] = ++time;
        }
    }
}
