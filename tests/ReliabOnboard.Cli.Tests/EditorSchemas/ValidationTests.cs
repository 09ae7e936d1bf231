using System.Text.Json.Nodes;
using Json.Schema;
using ReliabOnboard.Cli.Tests.Manual;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Service.Configuration;

namespace ReliabOnboard.Cli.Tests.EditorSchemas;

public sealed class ValidationTests
{
    [Theory]
    [InlineData("aircraft")]
    [InlineData("model")]
    public void A_schema_is_a_valid_one(string name) =>
        Assert.True(MetaSchemas.Draft7.Evaluate(EditorSchema.Named(name).Document).IsValid);

    [Theory]
    [InlineData("config")]
    [InlineData("config/models")]
    public void Every_shipped_file_points_at_its_schema_and_fits_it(string folder) =>
        Assert.All(YamlFilesIn(folder), EditorSchema.AssertPointsAtItsSchemaAndFits);

    [Fact]
    public void Every_reference_model_fits() => Assert.All(
        YamlFilesIn("tests/ReliabOnboard.Reliability.Tests/Reference/models"),
        file => EditorSchema.Model.AssertAccepts(File.ReadAllText(file)));

    [Fact]
    public void Every_example_in_the_manual_fits()
    {
        // Prometheus's own file and a scenario are neither a configuration nor a model.
        var examples = Page.All.SelectMany(page => page.Blocks("yaml"))
            .Where(yaml => EditorSchema.ToJson(yaml) is var json && json["scrape_configs"] is null && json["faults"] is null)
            .ToList();
        var (aircraft, model) = (EditorSchema.Aircraft, EditorSchema.Model);

        Assert.NotEmpty(examples);
        Assert.All(examples, yaml =>
        {
            var keys = EditorSchema.ToJson(yaml).AsObject().Select(entry => entry.Key).ToList();
            if (keys.TrueForAll(((JsonObject)aircraft.Document["properties"]!).ContainsKey))
            {
                aircraft.AssertAccepts(yaml);
            }
            else
            {
                model.AssertAccepts(keys.Contains("hazards") ? yaml : $"{yaml}hazards: {{lost: {{when: false}}}}");
            }
        });
    }

    [Theory]
    [InlineData("fallback: active")]
    [InlineData("fallbacks: always")]
    [InlineData("vehicle: fleet/1")]
    [InlineData("mavlink: {url: /dev/serial0}")]
    [InlineData("mavlink: {lanes: [25, 25, 26]}")]
    [InlineData("mqtt: {password: secret}")]
    [InlineData("mqtt: {key_file: scout.key}")]
    [InlineData("flight: {duration: 15}")]
    [InlineData("flight: {duration: 15 weeks}")]
    [InlineData("ignore: [compass2]")]
    [InlineData("recorder: {quota: 2}")]
    [InlineData("rules: [{when: failed}]")]
    [InlineData("rules: [{when: risk_above, action: land}]")]
    [InlineData("rules: [{when: failed, action: gpio}]")]
    [InlineData("outputs: {buzzer: {active: low}}")]
    [InlineData("hardware: {buses: [{i2c: 1, devices: [{chip: ina219, unit: 3}]}]}")]
    public void The_schema_and_the_reader_both_refuse_a_mistake_in_a_configuration(string yaml)
    {
        Assert.False(EditorSchema.Aircraft.Accepts(yaml));
        Assert.Throws<InputException>(() => AircraftConfig.Parse(yaml, "test", folder: ""));
    }

    [Theory]
    [InlineData("parts: {a: {rate: 1, mtbf: 1h}}")]
    [InlineData("parts: {a: {copies: 1}}")]
    [InlineData("parts: {a: {rate: -1}}")]
    [InlineData("parts: {a: {rate: 1, spares: 1, restart: {share: 1, time: 1s}}}")]
    [InlineData("parts: {1a: {rate: 1}}")]
    [InlineData("components: {a: 0.5}")]
    [InlineData("components: [a]")]
    [InlineData("components: {a: 1}\nevents: [{rate: 1}]")]
    [InlineData("scales: {occurrence: [0.1, 0.2]}")]
    public void The_schema_and_the_reader_both_refuse_a_mistake_in_a_model(string yaml)
    {
        const string Hazards = "hazards: {lost: {when: false}}\n";

        Assert.Equal((true, false), (EditorSchema.Model.Accepts(Hazards), EditorSchema.Model.Accepts(Hazards + yaml)));
        Assert.Single(ModelFile.Parse(Hazards, "test").Hazards);
        Assert.Throws<InputException>(() => ModelFile.Parse(Hazards + yaml, "test"));
    }

    private static string[] YamlFilesIn(string folder)
    {
        var files = Directory.GetFiles(Repository.PathOf(folder), "*.yaml");
        Assert.NotEmpty(files);
        return files;
    }
}
