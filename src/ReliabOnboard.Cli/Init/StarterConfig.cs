using ReliabOnboard.Cli.Output;
using ReliabOnboard.Monitoring.Risk;

namespace ReliabOnboard.Cli.Init;

/// <summary>
/// The configuration that init writes. It changes nothing that the monitor would conclude without it: every choice that would
/// is offered as a comment.
/// </summary>
internal static class StarterConfig
{
    public const string FileName = "aircraft.yaml";
    public const string SchemaName = "aircraft.schema.json";
    public const string ExampleUrl = "serial:/dev/serial0:921600";

    private const int CommentWidth = 110;

    private static readonly FlightPlan Plan = new();

    public static string Write(Sighting seen) => $$"""
        # yaml-language-server: $schema={{SchemaName}}
        # One aircraft, as `reliab init` saw it. Every key is optional. After a change, run: reliab check --config {{FileName}}
        #
        {{string.Join('\n', Findings(seen).Select(line => $"# {line}".TrimEnd()))}}

        # With 'advise' the monitor says what it would do, and commands nothing. Write 'active' only after several flights
        # on which you agreed with all of its advice.
        fallbacks: advise

        # The autopilot, at serial:DEVICE:BAUD, tcp:HOST:PORT or udp:HOST:PORT.
        {{Link(seen)}}

        # Its parts, their failure rates and the hazards. The rates are illustrative until you put in your own.
        model: {{StarterModel.FileName}}

        # Risk is computed for what is left of the duration, and never for less than the time to land.
        # Until you set a duration, {{Minutes(Plan.HorizonS(0))}} is assumed and the battery need only last to a landing.
        flight:
        {{Duration(seen.LongestFlightS)}}
          time_to_land: {{Plan.TimeToLandS}}s

        # Units to leave out altogether. Those that the autopilot is set not to use need no entry.
        # Take them out of the model's counts too.
        # ignore: [mag2]

        # Telemetry for `reliab ground`. The vehicle is the aircraft's name there; by default it is this computer's.
        # vehicle: scout
        # mqtt:
        #   url: mqtt://ground.local
        #   profile: thin               # stays within 1 kB/s

        # Every flight is recorded, and the oldest recordings give way.
        # recorder: {quota: 2GB}

        # If healthy units of one kind are blamed for disagreeing, widen their tolerance by a factor.
        # detection:
        #   tolerance: {mag: 1.5}

        # These are the default rules, the last one only while fallbacks are active. A list here replaces them all.
        # rules:
        #   - {when: failed, action: notify}
        #   - {when: margin_lost, except: link_lost, for: 3s, action: return,
        #      unless: [by_hand, may_pass, flies_without, taking_off]}
        #   - {when: cut_set_active, only: position_lost, action: return, unless: [by_hand, may_pass, flies_without]}
        #   - {when: cut_set_active, except: [link_lost, position_lost], action: land, unless: [by_hand, may_pass, flies_without]}
        #   - {when: circling, action: land}
        #   - {when: degraded, action: notify}
        #   - {when: degraded, except: airframe, for: 10s, action: return, unless: by_hand}
        #   - {when: running_out, action: land, unless: by_hand}
        #   - {when: failed, action: isolate}

        """;

    private static IEnumerable<string> Findings(Sighting seen) =>
    [
        $"Found {Quoting.Prose(seen.Origin)}:",
        .. TextTable.Lines(seen.Table()),
        .. Advice.For(seen).SelectMany(warning => Wrap($"Warning: {warning}.")),
    ];

    private static string Link(Sighting seen) => seen.Link is { } link
        ? $"mavlink:\n  url: {Quoting.YamlScalar($"{link.Address}")}\n  system: {link.System}"
        : $"# mavlink:\n#   url: {ExampleUrl}";

    private static string Duration(double longestFlightS) => longestFlightS > 0
        ? $"  # duration: {Minutes(longestFlightS),-18}# the longest flight that was seen, rounded up"
        : $"  # duration: {Minutes(Plan.HorizonS(0))}";

    private static string Minutes(double seconds) => $"{Math.Ceiling(seconds / 60)}min";

    private static IEnumerable<string> Wrap(string text)
    {
        while (text.Length > CommentWidth && text.LastIndexOf(' ', CommentWidth) is > 1 and var cut)
        {
            yield return text[..cut];
            text = $" {text[cut..]}";
        }

        yield return text;
    }
}
