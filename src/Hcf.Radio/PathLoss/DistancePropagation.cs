using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Draws gains under a <see cref="DistancePathLoss"/>, with the study's shadowing.</summary>
internal sealed class DistancePropagation : Propagation
{
    private readonly PropagationSettings _settings;
    private readonly Shadowing _shadowing;
    private readonly GainFormula?[] _formulaOfSite;

    public DistancePropagation(NetworkShape shape, DistancePathLoss model)
    {
        _settings = shape.Deployment.Propagation;
        _shadowing = new(shape, _settings.DecorrelationM);
        var ofHeight = shape.Sites.Where(site => site.PathLoss == model).Select(site => site.HeightM).Distinct()
            .ToDictionary(heightM => heightM, heightM => model.FormulaFor(shape.Deployment, heightM));
        _formulaOfSite = Array.ConvertAll(shape.Sites, site => ofHeight.GetValueOrDefault(site.HeightM));
    }

    public override void Begin(Drop drop) => _shadowing.Correlate(drop.UserPlaces);

    [MethodImpl(Lanes.Kernel)]
    public override void Fill(Drop drop, int site, Geometry geometry)
    {
        const double Ln10 = 2.302585092994046;
        ref readonly DeployedSite array = ref drop.Shape.Sites[site];
        LaneSpan gain = drop.Gain[site];
        LaneSpan shadowingDb = _shadowing.Draw(drop.Stream(Purpose.Shadowing, array.MastKey), _settings.ShadowingDb);
        for (int chunk = 0; chunk < gain.Length; chunk++)
        {
            Lanes gap = geometry.HeightGap(array, chunk);
            Lanes squared = Lanes.Max(geometry.SquaredGround[chunk] + gap * gap, _settings.MinDistanceM * _settings.MinDistanceM);
            Lanes gainDb = _formulaOfSite[site]!(Lanes.Log(squared) * (0.5 / Ln10), geometry.UserHeights[chunk]) + shadowingDb[chunk];
            gain[chunk] = Lanes.Exp((gainDb - drop.Shape.NoiseDbw) * (Ln10 / 10));
        }

        gain.Scalars[drop.Shape.Users..].Clear();
    }
}
