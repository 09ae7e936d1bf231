using ReliabOnboard.FlightLogs.Tests.Builders;

namespace ReliabOnboard.FlightLogs.Tests;

public class DataFlashTests
{
    [Fact]
    public void Reads_version_3_with_units_in_the_names_and_hundredths_of_volts()
    {
        var log = Read(new DataFlashBuilder()
            .Declare("IMU2", "Iffffff", "TimeMS,GyrX,GyrY,GyrZ,AccX,AccY,AccZ")
            .Declare("GPS", "BIBLLeeEefI", "Status,TimeMS,NSats,Lat,Lng,RelAlt,Alt,Spd,GCrs,VZ,T")
            .Declare("BAR3", "Iffc", "TimeMS,Alt,Press,Temp")
            .Declare("CURR", "Ihhh", "TimeMS,Volt,Curr,Volt2")
            .Add("IMU2", 1000, 0.5, 0.25, -1, 1, 2, -9.75)
            .Add("GPS", 3, 400_000_000, 9, 47.5, -8.25, 2, 488.25, 5, 90, -1.5, 1100)
            .Add("BAR3", 1200, 0, 95000, 21.55)
            .Add("CURR", 1300, 1641, 287, 1200));

        Assert.Equal(
            [
                "1 accel1 1 2 -9.75", "1 gyro1 0.5 0.25 -1", "1.1 gnss0 47.5 -8.25 488.25 0 5 -1.5 3 9", "1.2 baro2 95000 21.55",
                "1.3 battery0 16.41 2.87 NaN", "1.3 battery1 12 NaN NaN",
            ],
            log.Lines());
    }

    [Fact]
    public void Reads_version_4_with_instance_columns_and_leaves_out_the_blended_receiver()
    {
        var log = Read(new DataFlashBuilder()
            .Declare("MAG", "QBhhh", "TimeUS,I,MagX,MagY,MagZ")
            .Declare("GPS", "QBBBLLefff", "TimeUS,I,Status,NSats,Lat,Lng,Alt,Spd,GCrs,VZ")
            .Declare("BAT", "QBffB", "TimeUS,Inst,Volt,Curr,RemPct")
            .Declare("ARSP", "QBf", "TimeUS,I,Airspeed")
            .Declare("ATT", "Qfff", "TimeUS,Roll,Pitch,Yaw")
            .Add("MAG", 1e6, 2, 210, -55, 430)
            .Add("GPS", 1e6, 1, 6, 20, 1, 2, 3, 4, 0, 0).Add("GPS", 1e6, 2, 6, 20, 1, 2, 3, 4, 0, 0)
            .Add("BAT", 1e6, 0, 16.5, 3, 80).Add("BAT", 1e6, 1, 12, 1, 255)
            .Add("ARSP", 1e6, 1, 17.5)
            .Add("ATT", 1e6, 45, -90, 270));

        Assert.Equal(
            [
                "1 mag2 21 -5.5 43", "1 airspeed1 17.5", "1 gnss1 1 2 3 4 0 0 6 20", "1 battery0 16.5 3 0.8",
                "1 battery1 12 1 NaN", "1 attitude 0.7854 -1.5708 4.71239",
            ],
            log.Lines());
    }

    [Theory]
    [InlineData("10 28 18 11", "100 vehicle 0 0", "101 vehicle 1 0", "102 vehicle 1 1", "103 vehicle 1 0", "104 vehicle 0 0")]
    [InlineData("28 11", "100 vehicle 1 0", "101 vehicle 1 1", "102 vehicle 0 0")]
    [InlineData("18 11", "100 vehicle 1 1", "101 vehicle 1 0", "102 vehicle 0 0")]
    [InlineData("28 11 10", "100 vehicle 1 0", "101 vehicle 1 1", "102 vehicle 0 0", "103 vehicle 1 0")]
    [InlineData("25")]
    public void The_first_events_tell_the_state_in_which_the_log_began(string events, params string[] expected)
    {
        var builder = WithHeights(100, 0).Declare("EV", "QB", "TimeUS,Id");
        foreach (var (index, id) in events.Split(' ').Index())
        {
            builder.Add("EV", (101 + index) * 1e6, id);
        }

        Assert.Equal(expected, Read(builder).Lines("vehicle"));
    }

    [Fact]
    public void Landing_while_booting_ends_no_flight()
    {
        var builder = WithHeights(2, 0).Declare("EV", "QB", "TimeUS,Id").Add("EV", 3e6, 18).Add("EV", 9e6, 10);

        Assert.Equal(["2 vehicle 0 0", "9 vehicle 1 0"], Read(builder).Lines("vehicle"));
    }

    [Fact]
    public void Without_a_landing_detector_height_tells_flight() => Assert.Equal(
        ["2 vehicle NaN 1", "9 vehicle NaN 0"], Read(WithHeights(0, 0, 2, 10, 2, 0, 0, 0, 0, 0, 0)).Lines("vehicle"));

    [Fact]
    public void A_rover_on_a_hill_does_not_fly()
    {
        var builder = WithHeights(0, 0, 10, 20).Declare("MSG", "QZ", "TimeUS,Message")
            .Add("MSG", 2e6, "ArduRover V4.5.7 (2a3dc4b7)");

        Assert.Equal(["0 vehicle NaN 0"], Read(builder).Lines("vehicle"));
    }

    [Fact]
    public void Plane_reports_its_state_steadily_and_its_link_in_words()
    {
        var log = Read(WithHeights(1, 0)
            .Declare("STAT", "QBB", "TimeUS,isFlying,Armed").Declare("MSG", "QZ", "TimeUS,Message")
            .Add("STAT", 2e6, 1, 1).Add("MSG", 3e6, "Throttle failsafe on").Add("MSG", 4e6, "Throttle failsafe off")
            .Add("STAT", 5e6, 0, 1));

        Assert.Equal(["1 vehicle 1 1", "5 vehicle 1 0"], log.Lines("vehicle"));
        Assert.Equal(["1 link0 1", "3 link0 0", "4 link0 1"], log.Lines("link0"));
    }

    [Fact]
    public void A_radio_failsafe_takes_the_link_down()
    {
        var builder = WithHeights(1, 0).Declare("ERR", "QBB", "TimeUS,Subsys,ECode")
            .Add("ERR", 2e6, 11, 2).Add("ERR", 3e6, 5, 1).Add("ERR", 4e6, 5, 0);

        Assert.Equal(["1 link0 1", "3 link0 0", "4 link0 1"], Read(builder).Lines("link0"));
    }

    [Fact]
    public void A_lost_frame_is_no_lost_link_and_a_link_never_up_is_none()
    {
        var builder = WithHeights(1, 0).Declare("RCI2", "QB", "TimeUS,Flags")
            .Add("RCI2", 2e6, 2).Add("RCI2", 3e6, 1).Add("RCI2", 4e6, 0).Add("RCI2", 5e6, 2);

        Assert.Equal(["3 link0 1", "5 link0 0"], Read(builder).Lines("link0"));
    }

    [Theory]
    [InlineData(0x00)]
    [InlineData(0xFF)]
    public void Padding_after_the_last_record_is_no_damage(byte padding)
    {
        var log = ReadLog.Of([.. WithHeights(1, 0, 0).Binary, .. Enumerable.Repeat(padding, 5000)]);

        Assert.Equal(2, log.Samples.Count);
        Assert.Empty(log.Warnings);
    }

    private static DataFlashBuilder WithHeights(double startS, params double[] heightsM)
    {
        var builder = new DataFlashBuilder().Declare("BARO", "Qffc", "TimeUS,Alt,Press,Temp");
        foreach (var (index, heightM) in heightsM.Index())
        {
            builder.Add("BARO", (startS + index) * 1e6, heightM, 100_000, 20);
        }

        return builder;
    }

    /// <summary>Every case is read in both forms, which must agree.</summary>
    private static ReadLog Read(DataFlashBuilder builder)
    {
        var (binary, text) = (ReadLog.Of(builder.Binary), ReadLog.Of(builder.Text));
        Assert.Equal((LogFormat.DataFlash, LogFormat.DataFlashText), (binary.Format, text.Format));
        Assert.Equal(binary.Lines(), text.Lines());
        Assert.Empty(binary.Warnings.Concat(text.Warnings));
        return binary;
    }
}
