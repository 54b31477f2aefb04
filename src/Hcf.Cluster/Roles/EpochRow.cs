using System.Runtime.CompilerServices;
using Hcf.Fronthaul;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Results;

namespace Hcf.Cluster.Roles;

/// <summary>Packs a finished epoch into the row that is stored.</summary>
internal static class EpochRow
{
    [MethodImpl(Lanes.Kernel)]
    public static void Write(EpochReport report, EpochLayout layout, Span<double> row)
    {
        for (int scheme = 0; scheme < report.Outcomes.Length; scheme++)
        {
            (Outcome outcome, SchemeSlots slots) = (report.Outcomes[scheme], layout.Schemes[scheme]);
            outcome.Se.CopyTo(row[slots.Se..]);
            Put(row, slots.Gap, outcome.Gap);
            if (slots.Eta is int eta)
            {
                outcome.UserEta.CopyTo(row[eta..]);
                Put(row, slots.Saving, outcome.UnusedShare);
            }
            else if ((slots.Saving ?? slots.Unused) is { } unused)
            {
                SiteSavings savings = outcome.Savings;
                row[unused] = savings.All;
                Put(row, slots.CentralSaving, savings.Central);
                Put(row, slots.EdgeSaving, savings.Edge);
            }

            for (int user = 0; report.Errors is not null && user < layout.Users; user++)
            {
                Put(row, slots.Evm + user, report.Errors[scheme].Measured(user));
                Put(row, slots.Evm + layout.Users + user, report.Errors[scheme].Predicted(user));
            }
        }

        for (int kind = 0; kind < report.Loads.Length; kind++)
        {
            layout.PutFronthaul(row, kind, report.Loads[kind]);
        }
    }

    private static void Put(Span<double> row, int? slot, double value)
    {
        if (slot is int place)
        {
            row[place] = value;
        }
    }
}
