namespace Hcf.Radio;

internal static class PathLossModels
{
    public static Catalogue<PathLossModel> All { get; } = new(
        new UrbanMicro(),
        new CostHata(),
        new UrbanMacro(),
        new UrbanStreet(),
        new RuralMacro(),
        new Office("inh-mixed", isOpen: false),
        new Office("inh-open", isOpen: true),
        new Factory("inf-sl", isDense: false, isHigh: false, deviationDb: 5.7, (33, 25.5)),
        new Factory("inf-dl", isDense: true, isHigh: false, deviationDb: 7.2, (18.6, 35.7), (33, 25.5)),
        new Factory("inf-sh", isDense: false, isHigh: true, deviationDb: 5.9, (32.4, 23)),
        new Factory("inf-dh", isDense: true, isHigh: true, deviationDb: 4.0, (33.63, 21.9)));
}
