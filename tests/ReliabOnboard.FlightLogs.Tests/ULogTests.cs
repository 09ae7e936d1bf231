using ReliabOnboard.FlightLogs.Tests.Builders;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.FlightLogs.Tests;

public class ULogTests
{
    private const double First = 11;
    private const double Second = 22;

    [Fact]
    public void The_selected_imu_is_read_fast_and_the_other_from_its_integrals()
    {
        var log = ReadLog.Of(TwoImus((0, Second)));

        Assert.Equal(["0 accel0 0 0 -10", "1 accel0 0 0 -10"], log.Lines("accel0"));
        Assert.Equal(["0 gyro0 0.2 0 0", "1 gyro0 0.2 0 0"], log.Lines("gyro0"));
        Assert.Equal(Enumerable.Repeat(-9.5, 20), log.From("accel1").Select(sample => sample[2]));
        Assert.Empty(log.Warnings);
    }

    [Fact]
    public void The_fast_stream_is_left_out_when_its_unit_is_unknown_or_changes()
    {
        Assert.Equal(8, ReadLog.Of(TwoImus()).Samples.Count);
        Assert.Equal(8, ReadLog.Of(TwoImus((0, First), (1, Second))).Samples.Count);
    }

    [Fact]
    public void A_moment_on_another_unit_is_cut_out_of_the_fast_stream()
    {
        var times = ReadLog.Of(TwoImus((0, First), (0.95, Second), (1.15, First))).From("accel0").Select(sample => sample.TimeS);

        Assert.Equal(Enumerable.Range(0, 20).Except([10, 11]).Select(tick => tick / 10.0), times);
    }

    [Fact]
    public void A_raw_magnetometer_gets_the_calibration_of_its_device_not_of_its_number()
    {
        var log = ReadLog.Of(new ULogBuilder().Declare("sensor_mag", "device_id x y z")
            .Parameter("SENS_BOARD_ROT", 8).Parameter("CAL_MAG0_PRIO", 50)
            .Parameter("CAL_MAG0_ID", 22).Parameter("CAL_MAG0_ROT", 2)
            .Parameter("CAL_MAG0_XOFF", 0.25f).Parameter("CAL_MAG0_XSCALE", 2f)
            .Parameter("CAL_MAG1_ID", 11).Parameter("CAL_MAG1_ROT", -1)
            .Add("sensor_mag", 0, 1, First, 0.5, 0.1, 0.4).Add("sensor_mag", 1, 1, Second, 0.5, 0.1, 0.4).Bytes);

        // The first is on a board that is upside down; the second is external and faces right.
        Assert.Equal(["1 mag0 50 -10 -40", "1 mag1 -10 50 40"], log.Lines());
    }

    [Fact]
    public void Drivers_that_calibrated_for_themselves_are_not_calibrated_twice()
    {
        var log = ReadLog.Of(new ULogBuilder().Declare("sensor_mag", "device_id x y z")
            .Parameter("CAL_MAG0_ID", 11).Parameter("CAL_MAG0_XOFF", 0.25f).Add("sensor_mag", 0, 1, First, 0.5, 0, 0).Bytes);

        Assert.Equal(["1 mag0 50 0 0"], log.Lines());
    }

    [Theory]
    [InlineData(1000, 500, 50_000)]
    [InlineData(100_000, 1000, 1000)]
    public void The_first_pressure_settles_the_unit(double first, double second, double secondPa)
    {
        var log = ReadLog.Of(new ULogBuilder().Declare("sensor_baro", "pressure temperature")
            .Add("sensor_baro", 0, 1, first, 20).Add("sensor_baro", 0, 2, second, 20).Bytes);

        Assert.Equal([100_000, secondPa], log.Samples.Select(sample => sample.PressurePa));
    }

    [Theory]
    [InlineData("lat lon alt", 475e6, -825e5, 488_250)]
    [InlineData("latitude_deg longitude_deg altitude_msl_m", 47.5, -8.25, 488.25)]
    public void Reads_both_generations_of_GNSS_fields(string names, double latitude, double longitude, double altitude)
    {
        var log = ReadLog.Of(new ULogBuilder()
            .Declare("vehicle_gps_position", names + " vel_n_m_s vel_e_m_s vel_d_m_s fix_type satellites_used")
            .Add("vehicle_gps_position", 1, 1, latitude, longitude, altitude, 1, 2, 3, 4, 12).Bytes);

        Assert.Equal(["1 gnss1 47.5 -8.25 488.25 1 2 3 4 12"], log.Lines());
    }

    [Fact]
    public void Old_logs_repeat_slow_sensors_in_sensor_combined()
    {
        var log = ReadLog.Of(new ULogBuilder()
            .Declare(
                "sensor_combined", "gyro_rad[3] accelerometer_m_s2[3] baro_timestamp_relative baro_alt_meter baro_temp_celcius")
            .Add("sensor_combined", 0, 1.0, 0, 0, 0, 0, 0, -9, int.MaxValue, 0, 0)
            .Add("sensor_combined", 0, 1.1, 0, 0, 0, 0, 0, -9, -50_000, 1000, 20)
            .Add("sensor_combined", 0, 1.2, 0, 0, 0, 0, 0, -9, -150_000, 1000, 20).Bytes);

        var baro = Assert.Single(log.From("baro0"));
        Assert.Equal(1.05, baro.TimeS);
        Assert.Equal(89_874.6, baro.PressurePa, 0.1); // The standard atmosphere at 1,000 m.
    }

    [Theory]
    [InlineData("vehicle_status", "rc_signal_lost")]
    [InlineData("failsafe_flags", "manual_control_signal_lost")]
    public void The_link_exists_once_it_has_been_up(string topic, string field)
    {
        var log = ReadLog.Of(new ULogBuilder().Declare(topic, field)
            .Add(topic, 0, 1, 1).Add(topic, 0, 2, 0).Add(topic, 0, 3, 1).Bytes);

        Assert.Equal(["2 link0 1", "3 link0 0"], log.Lines("link0"));
    }

    [Fact]
    public void An_old_state_holds_from_the_start_and_an_old_reading_is_left_out()
    {
        var log = ReadLog.Of(new ULogBuilder(startS: 500)
            .Declare("vehicle_land_detected", "landed").Declare("airspeed", "indicated_airspeed_m_s")
            .Add("airspeed", 0, 3, 0).Add("vehicle_land_detected", 0, 480, 0).Add("airspeed", 0, 501, 17).Bytes);

        Assert.Equal(["500 vehicle NaN 1", "501 airspeed0 17"], log.Lines());
        Assert.Empty(log.Warnings);
    }

    [Fact]
    public void Data_appended_within_a_broken_message_is_no_damage()
    {
        static ULogBuilder Log(long appendedAt) => new ULogBuilder()
            .Message('B', [.. new byte[8], 1, .. new byte[7], .. BitConverter.GetBytes(appendedAt), .. new byte[16]])
            .Declare("airspeed", "indicated_airspeed_m_s").Add("airspeed", 0, 1, 17).Add("airspeed", 0, 2, 18);
        var cut = Log(0).Bytes.Length - 5;

        var log = ReadLog.Of([.. Log(cut).Bytes[..cut], 9, 0, (byte)'M', .. "hardfault"u8]);

        Assert.Equal(["1 airspeed0 17"], log.Lines());
        Assert.Empty(log.Warnings);
    }

    [Fact]
    public void A_newer_incompatible_format_is_refused()
    {
        var bytes = new ULogBuilder().Message('B', [.. new byte[8], 2, .. new byte[31]]).Bytes;

        Assert.Contains("newer than this program", Assert.Throws<InputException>(() => ReadLog.Of(bytes)).Cause);
    }

    [Fact]
    public void A_format_that_contains_itself_is_stepped_over()
    {
        var log = ReadLog.Of(new ULogBuilder().Message('F', [.. "sensor_baro:uint64_t timestamp;sensor_baro[9] inner;"u8])
            .Declare("airspeed", "indicated_airspeed_m_s").Add("sensor_baro", 0, 1, 5).Add("airspeed", 0, 1, 17).Bytes);

        Assert.Equal(["1 airspeed0 17"], log.Lines());
    }

    /// <summary>Two seconds in which sensor_combined comes at 10 Hz and each unit's own topics at 1 Hz.</summary>
    private static byte[] TwoImus(params (double TimeS, double Device)[] selections)
    {
        var builder = new ULogBuilder()
            .Declare("sensor_accel", "device_id x y z").Declare("sensor_combined", "gyro_rad[3] accelerometer_m_s2[3]")
            .Declare("sensor_selection", "accel_device_id gyro_device_id")
            .Declare(
                "vehicle_imu",
                "accel_device_id gyro_device_id delta_angle[3] delta_velocity[3] delta_angle_dt delta_velocity_dt");
        foreach (var (timeS, device) in selections)
        {
            builder.Add("sensor_selection", 0, timeS, device, device);
        }

        for (var tick = 0; tick < 20; tick++)
        {
            builder.Add("sensor_combined", 0, tick / 10.0, 0, 0, 0, 0, 0, -9.5);
            foreach (var (instance, device) in tick % 10 == 0 ? new[] { First, Second }.Index() : [])
            {
                builder.Add("sensor_accel", instance, tick / 10.0, device, 9, 9, 9)
                    .Add("vehicle_imu", instance, tick / 10.0, device, device, 0.001, 0, 0, 0, 0, -0.04, 5000, 4000);
            }
        }

        return builder.Bytes;
    }
}
