using ReliabOnboard.Reliability.Propulsion;

namespace ReliabOnboard.Reliability.Tests.Propulsion;

/// <summary>The hexacopter of Du, Quan, Yang and Cai: 1.535 kg, arms of 0.275 m, and rotors of 6.125 N.</summary>
public class ControlAuthorityTests
{
    private const string Alternating = "+-+-+-";
    private const string Paired = "++--+-";

    [Theory]
    [InlineData(Alternating, 4, 1.4861)]
    [InlineData(Paired, 4, 1.1295)]
    [InlineData(Alternating, 3, 2.8835)]
    [InlineData(Paired, 3, 2.8835)]
    public void A_sound_hexacopter_has_the_published_authority(string senses, int axes, double expected) =>
        Assert.Equal(expected, Authority(senses, axes), 4);

    [Theory]
    [InlineData(Alternating, 4, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)]
    [InlineData(Paired, 4, 0.7221, 0.4510, 0.4510, 0.7221, 0.0, 0.0)]
    [InlineData(Alternating, 3, 1.2882, 1.2882, 1.2882, 1.2882, 1.2882, 1.2882)]
    [InlineData(Paired, 3, 1.2882, 1.2882, 1.2882, 1.2882, 1.2882, 1.2882)]
    public void So_it_has_with_each_rotor_lost(string senses, int axes, params double[] expected) =>
        Assert.Equal(expected, Enumerable.Range(0, 6).Select(lost => Math.Round(Math.Max(0, Authority(senses, axes, lost)), 4)));

    [Theory]
    [InlineData(1, 0.0)]
    [InlineData(2, 0.4539)]
    [InlineData(3, 1.2882)]
    public void Without_yaw_two_lost_rotors_are_borne_unless_they_are_neighbours(int second, double expected) =>
        Assert.Equal(expected, Math.Max(0, Authority(Alternating, 3, 0, second)), 4);

    [Fact]
    public void The_reach_in_thrust_is_what_all_rotors_lift_less_the_weight() => Assert.Equal(
        6 * 6.125 - 15,
        new ControlAuthority(Hexagon(Alternating), 4).Reach([.. Enumerable.Repeat(6.125, 6)], [15, 0, 0, 0], 0, 1),
        9);

    // Without one rotor, its opposite must idle, so four of the six carry the aircraft and a tenth more to steer with.
    [Theory]
    [InlineData(0.60, 2)]
    [InlineData(0.61, 1)]
    public void A_light_hexacopter_survives_a_motor_that_a_heavy_one_does_not(double load, int fewestLost) =>
        Assert.Equal(fewestLost, new RotorCutSets(Hexagon(Alternating)).At(load).Min(int.PopCount));

    private static Rotor[] Hexagon(string senses) =>
    [
        .. senses.Select((sense, index) =>
            new Rotor(0.275 * double.CosPi(index / 3.0), 0.275 * double.SinPi(index / 3.0), sense == '+' ? 0.1 : -0.1)),
    ];

    private static double Authority(string senses, int axes, params int[] lost) => new ControlAuthority(Hexagon(senses), axes)
        .At([.. Enumerable.Range(0, 6).Select(rotor => lost.Contains(rotor) ? 0 : 6.125)], [1.535 * 9.8, 0, 0, 0]);
}
