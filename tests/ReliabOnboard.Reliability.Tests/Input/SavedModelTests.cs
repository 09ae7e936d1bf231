using System.Text;
using System.Text.RegularExpressions;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Exchange;

namespace ReliabOnboard.Reliability.Tests.Input;

public sealed class SavedModelTests : IDisposable
{
    private const string Clean = """
        # Pumps
        name: pumps
        parameters:
          wear: 1.5e-4
        parts:
          pump: {copies: 2, rate: 0.5 * wear}
          valve: {mtbf: 12500.5h}
        components: {pipe: 1}
        events:
          - when: pipe > 0
            rate: 2.5e-5
            set: {pipe: pipe - 1}
        hazards:
          dry: {when: "atleast(2, pump0 == 0, pump1 == 0) or not valve >= 1 and true or pipe == 0"}
        scales:
          occurrence: [1e-9, 1.5e-8, 1e-7, 1e-6, 1e-5, 0.0001, 0.002, 0.01, 0.1]
        """;

    private const string Tree = """
        <opsa-mef><define-gate name="top"><and><basic-event name="a"/><house-event name="h"/></and></define-gate>
        <define-house-event name="h"><constant value="true"/></define-house-event>
        <define-basic-event name="a"><float value="1.25e-1"/></define-basic-event></opsa-mef>
        """;

    private static readonly Dictionary<string, Func<string, string>> Habits = new()
    {
        ["clean"] = text => text,
        ["CRLF and Ctrl-Z"] = text => text.Replace("\n", "\r\n") + "\r\n\u001A",
        ["CR"] = text => text.Replace('\n', '\r'),
        ["blank lines"] = text => text.Replace("\n", " \t\n\n"),
        ["capitals"] = text => text.ToUpperInvariant(),
        ["mixed case"] = text => text.Replace("* wear", "* Wear").Replace("{pipe: p", "{PIPE: P"),
        ["decimal commas"] = text => text.Replace('.', ','),
        ["thousands"] = text => text.Replace("12500.5", "12,500.5"),
        ["German thousands"] = text => text.Replace('.', ',').Replace("12500", "12.500"),
        ["French thousands"] = text => text.Replace('.', ',').Replace("12500,5h", "12\u202F500,5\u00A0h"),
        ["no-break spaces"] = text => text.Replace(' ', '\u00A0'),
        ["no-break space before the colon"] = text => text.Replace(": ", "\u00A0: "),
        ["tab after the colon"] = text => text.Replace(": ", ":\t"),
        ["zero-width spaces"] = text => text.Replace("rate", "rate\u200B"),
        ["curly quotes"] = text => text.Replace("\"at", "“at").Replace("0\"", "0”").Replace("pumps", "‘pumps’"),
        ["no quotes"] = text => text.Replace("\"", ""),
        ["typographic signs"] = text => Regex.Replace(text, "(?<=e ?)-", "−").Replace("*", "×").Replace(">=", "≥"),
    };

    private readonly TemporaryFolder _folder = new();

    public static TheoryData<string> HabitNames => [.. Habits.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(HabitNames))]
    public void A_model_reads_alike_however_it_was_typed_and_saved(string habit)
    {
        var text = Habits[habit](Clean);
        Encoding[] encodings =
            [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        foreach (var encoding in encodings)
        {
            var model = ModelFile.Read(_folder.Write("MODEL.TXT", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]));

            var survives = (1 - Math.Pow(Close.FailedBy(7.5e-5 * 100), 2)) * Math.Exp(-100 * (2.5e-5 + (1 / 12_500.5)));
            Close.To(1 - survives, new ModelAnalysis(model, Work.Unwatched).Hazards.Single().Probability(100));
            Assert.Equal([1e-9, 1.5e-8, 1e-7, 1e-6, 1e-5, 1e-4, 0.002, 0.01, 0.1], model.Scales.OccurrenceBelow);
            Assert.Equal("pumps", model.Name, ignoreCase: true);
        }
    }

    [Theory]
    [InlineData("12500.5h", "12,500h", "m:7:17: '12,500' can be read in two ways; write 12500 or 12.500")]
    [InlineData("12500.5h}", "12.500h}\n  fan: {rate: 0,5}", "m:7:17: '12.500' can be read in two ways, since line 8 has")]
    [InlineData("1.5e-4", "1,5e-4\n  more: max(0,5 * wear)", "m:5:13: '0,5' can be read in two ways, since line 4 has")]
    [InlineData("1.5e-4", "1,5,4", "m:4:9: '1,5,4' is not a number")]
    [InlineData("0.01, 0.1]", "0,01,0,1]", "m:16:15: expected 9 rising probabilities")]
    [InlineData("1.5e-4", "1\n  WEAR: 2\n  more: Wear", "m:6:9: 'Wear' could be 'wear' or 'WEAR'")]
    [InlineData("1.5e-4", "1\n  more: WEAR\n  WEAR: 2", "m:5:9: this could be 'wear', or the later 'WEAR' of line 6")]
    [InlineData("pipe - 1}", "0, Pipe: 1}", "m:12:20: 'Pipe' is given twice")]
    [InlineData("1.5e-4", "1\n  wear: 2", "m:5:3: 'wear' is given twice")]
    [InlineData("rate: 2.5e-5", "rate:\u00A0waer", "m:11:11: unknown name 'waer'")]
    public void What_could_mean_two_things_is_refused_with_its_place(string clean, string typed, string message) =>
        Assert.StartsWith(message, Studies.Refusal(Clean.Replace(clean, typed)));

    [Fact]
    public void Names_that_differ_only_in_case_stay_apart_and_go_before_keywords()
    {
        var model = ModelFile.Parse(
            "parameters: {a: 1, A: 2, Not: 3, TRUE: 4, sum: a + 10 * A + 100 * Not + 1000 * TRUE, least: 'min(1,5)'}\n"
            + "hazards: {h: {when: true}}",
            "m",
            new Dictionary<string, double> { ["A"] = 5, ["NOT"] = 6 });

        Assert.Equal([1, 5, 6, 4, 4651, 1], model.Parameters.Select(parameter => parameter.Value));
    }

    [Theory]
    [InlineData("report\u00A0#3")]
    [InlineData("note:\u00A0pumps")]
    [InlineData("“one” and “two”")]
    [InlineData("1,5")]
    public void Prose_stays_as_it_was_written(string name) =>
        Assert.Equal(name, ModelFile.Parse(Clean.Replace("pumps", name), "m").Name);

    [Fact]
    public void The_punctuation_of_Windows_1252_is_not_taken_for_control_codes()
    {
        // As Latin-1, the ellipsis would end the line.
        var text = Clean.Replace("# Pumps", "# Pumps\u0085 and more").Replace("pumps", "\u0093M\u00FCller \u0096 5 \u0080\u0094");

        Assert.Equal("Müller – 5 €", ModelFile.Read(_folder.Write("m", Encoding.Latin1.GetBytes(text))).Name);
    }

    [Fact]
    public void A_tree_is_read_in_the_code_page_that_it_declares()
    {
        var text = "<?xml version='1.0' encoding='windows-1251'?>" + Tree.Replace("top", "\u00E7\u00E1\u00B3\u00E9");

        Assert.Equal("збій", ModelFile.Read(_folder.Write("m", Encoding.Latin1.GetBytes(text))).Hazards[0].Name);
    }

    [Fact]
    public void A_tree_may_have_capitals_and_decimal_commas()
    {
        Assert.Equal(0.125, Studies.HazardOf(Tree.ToUpperInvariant().Replace("\"A\"/", "\"a\"/")).Probability(1));
        Assert.Equal(0.125, Studies.HazardOf(Tree.Replace("1.25e-1", "1,25e−1")).Probability(1));
    }

    [Fact]
    public void A_no_break_space_after_a_colon_leaves_a_listed_sentence_a_sentence()
    {
        var items = YamlFile.Parse("- Note:\u00A0it is small\n- name:\u00A0pump\n  rate: 1\n", "m").Items();

        Assert.Equal("Note:\u00A0it is small", items[0].Text());
        Assert.Equal("pump", items[1].Fields("name", "rate").Optional("name")?.Text());
    }

    [Fact]
    public void An_alias_may_come_before_its_anchor() => Close.To(
        Close.FailedBy(2),
        Studies.HazardOf("parts: {a: *law, b: &law {rate: 2}}\nhazards: {h: {when: a == 0}}").Probability(1));

    [Fact]
    public void The_start_of_a_file_may_end_within_a_letter()
    {
        var cut = "météo µ"u8[..^1];

        Assert.Equal(Encoding.UTF8, TextEncoding.Of(cut, isWhole: false));
        Assert.Null(TextEncoding.Of(cut, isWhole: true));
    }
}
