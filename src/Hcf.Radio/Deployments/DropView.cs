namespace Hcf.Radio;

/// <summary>The public view of a <see cref="Drop"/>.</summary>
internal sealed class DropView(Drop drop) : IDrop
{
    private readonly NetworkShape _shape = drop.Shape;

    public int Users => _shape.Users;

    public int Sites => _shape.Sites.Length;

    public int PilotLength => _shape.PilotLength;

    public int CoherenceBlock => _shape.Deployment.AirInterface.CoherenceBlock;

    public long Epoch => drop.Epoch;

    public double UserPowerMw => _shape.Deployment.Users.PowerMw;

    public double NoiseDbm => _shape.Deployment.AirInterface.NoiseDbm;

    public Random NewRandom() => new KeyedRandom(drop.Stream(Purpose.Rule, 0));

    public double Gain(int user, int site) => drop.Gain[site, user];

    public double GainDb(int user, int site) => 10 * Math.Log10(drop.Gain[site, user]) + _shape.NoiseDbw;

    public double AngleDeg(int user, int site) => 180 * double.Atan2Pi(drop.Sine[site, user], drop.Cosine[site, user]);

    public double ElevationDeg(int user, int site) =>
        drop.Elevation is var (cosine, sine) ? 180 * double.Atan2Pi(sine[site, user], cosine[site, user]) : 0;

    public Position UserPlace(int user) => drop.UserPlaces[user];

    public Position SitePlace(int site) => drop.SitePlaces[site];

    public int Antennas(int site) => _shape.Sites[site].Antennas;

    public double SitePowerMw(int site) => _shape.Sites[site].PowerMw;

    public bool IsCentral(int site) => !_shape.Sites[site].IsEdge;

    public int SiteCell(int site) => _shape.Sites[site].Cell;

    public int UserCell(int user) => drop.UserCells[user];

    public double SpeedKmh(int user) => _shape.Deployment.Users.SpeedOf(user);

    public double PhaseErrorDeg(int site) => _shape.Sites[site].PhaseErrorDeg;

    public int Pilot(int user) => drop.Pilots[user];

    public bool Serves(int user, int site) => drop.Serves[site, user] > 0;
}
