using System.Globalization;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The columns that identify a row's case: its number, its architecture and its value of each swept key.</summary>
internal sealed class CaseColumns(IReadOnlyList<string> sweptKeys)
{
    public IEnumerable<string> Names => ["case", "architecture", .. sweptKeys];

    /// <summary>Encodes the fields of a case, followed by any further fields.</summary>
    public byte[] Fields(StoredCase @case, params string[] next) => CsvRows.Encode(
        [@case.Number.ToString(CultureInfo.InvariantCulture), @case.Case.Architecture, .. sweptKeys.Select(@case.Case.ValueOf), .. next]);
}
