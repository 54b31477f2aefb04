using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Hcf.Results;

/// <summary>The format of run.db, which docs/outputs.md describes. Any change to its tables needs a new <see cref="Version"/>.</summary>
internal static class RunFormat
{
    public const string FileName = "run.db";

    /// <summary>"HCFC" in ASCII, as SQLite's application id.</summary>
    public const int ApplicationId = 0x48434643;

    public const int Version = 3;

    /// <summary>Format 2 adds two columns, and lets rows of <c>cases</c> share a number. Stored epochs do not change.</summary>
    public const string FromFormat1 = """
        ALTER TABLE studies ADD COLUMN schemes TEXT NOT NULL DEFAULT '';
        ALTER TABLE studies ADD COLUMN plan TEXT;
        """;

    /// <summary>In format 3, a new part has longer rows, and its text records this. Stored parts do not change.</summary>
    public const string FromFormat2 = "PRAGMA user_version = 3";

    public const string Schema = """
        CREATE TABLE studies (
            id INTEGER PRIMARY KEY, name TEXT NOT NULL, toml TEXT NOT NULL, build TEXT NOT NULL, swept_keys TEXT NOT NULL,
            schemes TEXT NOT NULL DEFAULT '', plan TEXT) STRICT;
        CREATE TABLE cases (
            id INTEGER PRIMARY KEY, number INTEGER NOT NULL, epochs INTEGER NOT NULL, stop INTEGER,
            checksum INTEGER NOT NULL, text TEXT NOT NULL) STRICT;
        CREATE TABLE ranges (
            case_id INTEGER NOT NULL, first INTEGER NOT NULL, count INTEGER NOT NULL, checksum INTEGER NOT NULL, data BLOB NOT NULL) STRICT;
        CREATE UNIQUE INDEX ranges_in_order ON ranges (case_id, first, count);
        """;

    /// <summary>The hash is seeded with the range's key, so the checksum also detects a damaged key.</summary>
    public static long Checksum(int caseId, int first, ReadOnlySpan<double> rows) =>
        (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(rows), ((long)caseId << 32) | (uint)first);

    public static long Checksum(int caseId, string caseText) => (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(caseText), caseId);
}
