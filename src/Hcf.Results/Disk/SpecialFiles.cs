using System.Runtime.InteropServices;
using System.Text;

namespace Hcf.Results;

/// <summary>Recognises devices, pipes and sockets. .NET reports them as ordinary files, and a rename would replace them.</summary>
internal static class SpecialFiles
{
    // The constants of statx(2). Its record has the same layout on every processor.
    private const int CurrentFolder = -100, WantsType = 1, RecordBytes = 256, ModeOffset = 28;
    private const int TypeBits = 0xF000, RegularFile = 0x8000;

    /// <summary>The path must not be a folder. Every name directly in /dev counts, such as the link /dev/stdout.</summary>
    public static bool Includes(string path)
    {
        byte[] record = new byte[RecordBytes];
        return Path.GetDirectoryName(Path.GetFullPath(path)) == "/dev"
            || (OperatingSystem.IsLinux() && File.Exists(path)
                && Statx(CurrentFolder, Encoding.UTF8.GetBytes(path + '\0'), 0, WantsType, record) == 0
                && (BitConverter.ToUInt16(record, ModeOffset) & TypeBits) != RegularFile);
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, int mask, [Out] byte[] record);
}
