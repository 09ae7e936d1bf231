using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.Tests.Propulsion;

public class PropulsionModelTests
{
    [Theory]
    [InlineData(4, "load: 0.3", "0111", true)]
    [InlineData(6, "load: 0.4", "011111", false)]
    [InlineData(6, "load: 0.7", "011111", true)]
    [InlineData(6, "load: 0.4", "001111", true)]
    [InlineData(6, "load: 0.4, arms: [90, -90, -30, 150, 30, -150]", "001111", false)]
    [InlineData(5, "load: 0.4, arms: [[1, 1], [-1, -1], [1, -1], [-1, 1]]", "11110", false)]
    [InlineData(2, "load: 0.4, arms: []", "01", false)]
    [InlineData(2, "load: 0.4, arms: []", "00", true)]
    public void The_frame_and_its_load_decide_which_losses_are_the_hazard(int motors, string frame, string working, bool holds) =>
        Assert.Equal(holds, Read(motors, frame).Hazards[0].When.HoldsIn([.. working.Select(motor => motor - '0')]));

    [Theory]
    [InlineData(4, "load: 0.95", "cannot hover even with all its motors")]
    [InlineData(3, "load: 0.4", "4 to 12 rotors")]
    [InlineData(40, "load: 0.4", "4 to 12 rotors")]
    [InlineData(4, "load: 0.4, arms: [0, 72, 144, 216, 288]", "5 arms, but only 4 motors")]
    [InlineData(4, "load: 0.4, arms: [[1, 2, 3]]", "a bearing in degrees")]
    public void A_frame_that_cannot_be_is_refused(int motors, string frame, string complaint) =>
        Assert.Contains(complaint, Assert.Throws<InputException>(() => Read(motors, frame)).Message, StringComparison.Ordinal);

    private static Model Read(int motors, string frame) => ModelFile.Parse(
        $$$"""
        parts: {motor: {copies: {{{motors}}}, rate: 1e-4}}
        propulsion: {rotors: motor, {{{frame}}} }
        hazards: {control_lost: {when: cannot_hover}}
        """,
        "frame.yaml");
}
