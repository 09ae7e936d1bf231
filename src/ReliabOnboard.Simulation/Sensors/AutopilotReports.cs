using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Simulation.Sensors;

/// <summary>What an autopilot tells of the aircraft as a whole. Its estimates are the truth.</summary>
internal sealed class AutopilotReports(Site site, Powerplant motors)
{
    // By ArduPilot's measure, a well-built airframe.
    private const double FullThrottleVibrationMps2 = 20;
    private const double VibrationLimitMps2 = 60;

    private readonly Cadence _control = new(rateHz: 10);
    private readonly Cadence _status = new(rateHz: 2);
    private readonly Cadence _description = new(rateHz: 0.2);

    /// <summary>In the order of their kinds.</summary>
    public void Read(in FlightState now, List<Sample> samples)
    {
        var (timeS, isWing) = (now.TimeS, motors.Rotors.Length == 0);
        var (controlDue, statusDue) = (_control.IsDue(timeS), _status.IsDue(timeS));
        for (var motor = 0; controlDue && motor < motors.Commands.Length; motor++)
        {
            samples.Add(FlightSamples.Motor(timeS, motor, Math.Round(motors.Commands[motor], 3)));
        }

        if (statusDue)
        {
            samples.Add(FlightSamples.Airframe(timeS, FullThrottleVibrationMps2 * now.Throttle, VibrationLimitMps2, clips: 0));
        }

        if (controlDue)
        {
            samples.Add(FlightSamples.Attitude(timeS, now.Attitude.RollPitchYawRad));
            samples.Add(FlightSamples.Target(timeS, now.Target.RollPitchYawRad));
            var here = site.Home.Moved(now.PositionM);
            samples.Add(FlightSamples.Position(timeS, here.LatitudeDeg, here.LongitudeDeg, now.HeightM));
        }

        if (_description.IsDue(timeS))
        {
            samples.Add(FlightSamples.Home(timeS, site.Home.LatitudeDeg, site.Home.LongitudeDeg));
            samples.Add(FlightSamples.Frame(timeS, motors.Rotors.Length, isWing ? 1 : 0, isWing, isWing ? 0 : Powerplant.Expo));
            for (var index = 0; index < motors.Rotors.Length; index++)
            {
                var (forward, right, spin) = motors.Rotors[index];
                samples.Add(FlightSamples.Rotor(timeS, index, forward, right, spin));
            }

            samples.Add(FlightSamples.Homing(timeS, Pilot.HomingOf(isWing)));
        }
    }
}
