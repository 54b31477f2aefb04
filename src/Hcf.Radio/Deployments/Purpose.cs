namespace Hcf.Radio;

/// <summary>What a random stream is for. The numbers are part of each stream's key, so changing one changes results.</summary>
internal static class Purpose
{
    public const int UserPlace = 1;
    public const int SitePlace = 2;
    public const int Shadowing = 3;
    public const int PilotChoice = 4;
    public const int PilotSignal = 5;
    public const int PacketLoss = 6;
    public const int BlockSlot = 7;
    public const int Fading = 8;
    public const int PilotNoise = 9;
    public const int Symbols = 10;
    public const int SiteNoise = 11;
    public const int UserNoise = 12;
    public const int SitePlanning = 13;
    public const int Resampling = 14;
    public const int DrawnPhase = 15;
    public const int SentPhase = 16;
    public const int Los = 17;
    public const int KFactor = 18;
    public const int Indoors = 19;
    public const int Rule = 20;
    public const int Azimuth = 21;
    public const int LinkFailure = 22;
    public const int Background = 23;
    public const int Capture = 24;
    public const int Age = 25;
    public const int FreshFading = 26;
    public const int PhaseError = 27;

    /// <summary>The key of a cell's mast or user. Cell 0 has the keys of a lone cell, whatever the size of the city.</summary>
    public static int KeyInCell(int cell, int index) => (cell << 19) + index;
}
