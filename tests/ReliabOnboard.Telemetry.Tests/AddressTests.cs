using ReliabOnboard.InputFiles;
using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Storage;

namespace ReliabOnboard.Telemetry.Tests;

public sealed class AddressTests
{
    [Theory]
    [InlineData("mqtt://localhost", "mqtt://localhost:1883")]
    [InlineData("MQTTS://Broker.example/", "mqtts://broker.example:8883")]
    [InlineData("mqtt://[::1]:1999", "mqtt://[::1]:1999")]
    [InlineData("ws://broker.example", "ws://broker.example:80/")]
    [InlineData("wss://broker.example/mqtt", "wss://broker.example:443/mqtt")]
    public void A_broker_address_gets_the_standard_port(string text, string expected) =>
        Assert.Equal(expected, BrokerAddress.Parse(text, new Place("--mqtt")).ToString());

    [Theory]
    [InlineData("")]
    [InlineData("localhost:1883")]
    [InlineData("http://localhost")]
    [InlineData("mqtt://")]
    [InlineData("mqtt://localhost:99999")]
    [InlineData("mqtt://localhost/topic")]
    [InlineData("mqtt://scout:hunter2@localhost")]
    [InlineData("mqtt://localhost?password=hunter2")]
    [InlineData("wss://localhost/mqtt?token=hunter2")]
    public void A_bad_broker_address_is_refused_without_being_repeated(string text)
    {
        var error = Assert.Throws<InputException>(() => BrokerAddress.Parse(text, new Place("--mqtt")));

        Assert.StartsWith("--mqtt: ", error.Message);
        Assert.DoesNotContain("hunter2", error.Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("a/b")]
    [InlineData("+")]
    [InlineData("#")]
    [InlineData("a\0")]
    [InlineData("a\nb")]
    [InlineData("a\u202eb")]
    [InlineData("a\uffff")]
    [InlineData("scout ")]
    [InlineData("ééééééééééééééééééééééééééééééééé")]
    public void A_vehicle_id_that_could_alter_a_topic_is_refused(string text) =>
        Assert.Throws<InputException>(() => Make.Vehicle(text));

    [Theory]
    [InlineData("Adler 2")]
    [InlineData("<script>")]
    [InlineData("..")]
    [InlineData("..\\燕")]
    public void Any_other_vehicle_id_is_one_topic_level_and_one_file_name(string text)
    {
        Assert.Equal(["reliab", "v1", text, "risk"], new Topics(Make.Vehicle(text)).Risk.Split('/'));
        Assert.Equal("state", Path.GetDirectoryName(OutboxJournal.PathIn("state", Make.Vehicle(text))));
    }
}
