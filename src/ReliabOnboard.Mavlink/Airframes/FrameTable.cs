namespace ReliabOnboard.Mavlink.Airframes;

/// <summary>
/// Where each motor sits and which way it turns, by FRAME_CLASS and FRAME_TYPE (ArduPilot's AP_MotorsMatrix.cpp).
/// </summary>
internal static class FrameTable
{
    public const int Quad = 1;
    public const int Hexa = 2;
    public const int Octa = 3;
    public const int OctaQuad = 4;
    public const int Y6 = 5;
    public const int Plus = 0;
    public const int X = 1;

    private const int DodecaHexa = 12;
    private const int Deca = 14;
    private const int V = 2;
    private const int H = 3;
    private const int PlusReversed = 6;
    private const int Y6B = 10;
    private const int Y6F = 11;
    private const int Betaflight = 12;
    private const int Dji = 13;
    private const int Clockwise = 14;
    private const int I = 15;
    private const int BetaflightReversed = 18;

    /// <summary>Zero for a class that does not steer by its motors' speeds alone, such as a helicopter or a tricopter.</summary>
    public static int MotorsOf(int frameClass) => frameClass switch
    {
        Quad => 4,
        Hexa or Y6 => 6,
        Octa or OctaQuad => 8,
        Deca => 10,
        DodecaHexa => 12,
        _ => 0,
    };

    /// <summary>Empty for a frame whose rotors lean, or that is not known. In the senses, + is anticlockwise.</summary>
    public static RotorPlace[] Of(int frameClass, int frameType) => (frameClass, frameType) switch
    {
        (Quad, Plus) => Ring("++--", 90, -90, 0, 180),
        (Quad, PlusReversed) => Ring("--++", 90, -90, 0, 180),
        (Quad, X or V) => Ring("++--", 45, -135, -45, 135),
        (Quad, H) => Ring("--++", 45, -135, -45, 135),
        (Quad, Betaflight) => Ring("-++-", 135, 45, -135, -45),
        (Quad, BetaflightReversed) => Ring("+--+", 135, 45, -135, -45),
        (Quad, Dji) => Ring("+-+-", 45, -45, -135, 135),
        (Quad, Clockwise) => Ring("+-+-", 45, 135, -135, -45),
        (Hexa, Plus) => Ring("-+-++-", 0, 180, -120, 60, -60, 120),
        (Hexa, X) => Ring("-+-++-", 90, -90, -30, 150, 30, -150),
        (Hexa, H) => Grid("-+-++-", (0, 1), (0, -1), (1, -1), (-1, 1), (1, 1), (-1, -1)),
        (Hexa, Dji) => Ring("+-+-+-", 30, -30, -90, -150, 150, 90),
        (Hexa, Clockwise) => Ring("+-+-+-", 30, 90, 150, -150, -90, -30),
        (Octa, Plus) => Ring("--++++--", 0, 180, 45, 135, -45, -135, -90, 90),
        (Octa, X) => Ring("--++++--", 22.5, -157.5, 67.5, 157.5, -22.5, -112.5, -67.5, 112.5),
        (Octa, V) => Grid(
            "--++++--", (0.34, -0.83), (-0.32, 0.67), (-0.32, -0.67), (-1, 0.5), (1, -1), (0.34, 0.83), (1, 1), (-1, -0.5)),
        (Octa, H) => Grid("--++++--", (1, 1), (-1, -1), (0.333, 1), (-1, 1), (1, -1), (-0.333, -1), (0.333, -1), (-0.333, 1)),
        (Octa, I) => Grid("--++++--", (-1, -0.333), (1, 0.333), (-1, -1), (1, -0.333), (-1, 0.333), (1, 1), (-1, 1), (1, -1)),
        (Octa, Dji) => Ring("+-+-+-+-", 22.5, -22.5, -67.5, -112.5, -157.5, 157.5, 112.5, 67.5),
        (Octa, Clockwise) => Ring("+-+-+-+-", 22.5, 67.5, 112.5, 157.5, -157.5, -112.5, -67.5, -22.5),
        (OctaQuad, Plus) => Ring("+-+-+-+-", 0, -90, 180, 90, -90, 0, 90, 180),
        (OctaQuad, X or V) => Ring("+-+-+-+-", 45, -45, -135, 135, -45, 45, 135, -135),
        (OctaQuad, H) => Ring("-+-+-+-+", 45, -45, -135, 135, -45, 45, 135, -135),
        (OctaQuad, Clockwise) => Ring("+--++--+", 45, 45, 135, 135, -135, -135, -45, -45),
        (OctaQuad, Betaflight) => Ring("-++-+--+", 135, 45, -135, -45, 135, 45, -135, -45),
        (OctaQuad, BetaflightReversed) => Ring("+--+-++-", 135, 45, -135, -45, 135, 45, -135, -45),
        (Y6, Y6B) => Grid("-+-+-+", (0.5, 1), (0.5, 1), (-1, 0), (-1, 0), (0.5, -1), (0.5, -1)),
        (Y6, Y6F) => Grid("+++---", (-1, 0), (0.5, 1), (0.5, -1), (-1, 0), (0.5, 1), (0.5, -1)),
        (Y6, _) => Grid("+-+--+", (0.666, 1), (0.666, -1), (0.666, -1), (-1.333, 0), (0.666, 1), (-1.333, 0)),
        (Deca, Plus) => Ring("+-+-+-+-+-", 0, 36, 72, 108, 144, 180, -144, -108, -72, -36),
        (Deca, X or Clockwise) => Ring("+-+-+-+-+-", 18, 54, 90, 126, 162, -162, -126, -90, -54, -18),
        (DodecaHexa, Plus) => Ring("+--++--++--+", 0, 0, 60, 60, 120, 120, 180, 180, -120, -120, -60, -60),
        (DodecaHexa, X) => Ring("+--++--++--+", 30, 30, 90, 90, 150, 150, -150, -150, -90, -90, -30, -30),
        _ => [],
    };

    private static RotorPlace[] Ring(string senses, params double[] bearingsDeg) => Grid(
        senses, [.. bearingsDeg.Select(deg => (Math.Round(double.CosPi(deg / 180), 4), Math.Round(double.SinPi(deg / 180), 4)))]);

    private static RotorPlace[] Grid(string senses, params (double Forward, double Right)[] places) =>
        [.. places.Zip(senses, (place, sense) => new RotorPlace(place.Forward, place.Right, sense == '+' ? 1 : -1))];
}
