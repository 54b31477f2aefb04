using System.ComponentModel;

namespace Hcf.EndToEnd.Tests;

/// <summary>Hosts in network namespaces of their own, on one bridge that leads nowhere else. They go when it is disposed of.</summary>
internal sealed class Hosts : IDisposable
{
    private readonly string _prefix = $"hcf-{Guid.NewGuid().ToString("N")[..8]}";
    private readonly List<string> _made = [];
    private readonly Scratch _scratch = new();
    private readonly string[] _names;

    private Hosts(string[] names) => _names = names;

    private string Switch => $"{_prefix}-switch";

    /// <summary>Skips the test where namespaces cannot be made. Each host knows the others by these names.</summary>
    public static Hosts Make(params string[] names)
    {
        Hosts hosts = new(names);
        if (!hosts.TryBuild())
        {
            hosts.Dispose();
            throw new SkipException("Network namespaces need Linux, iproute2 and root.");
        }

        return hosts;
    }

    /// <summary>Whether a command exists and succeeds.</summary>
    public static bool Succeeds(params string[] command)
    {
        try
        {
            using var process = HcfProcess.StartCommand(command);
            return process.WaitForExit().ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    public string AddressOf(string host) => $"10.77.0.{Array.IndexOf(_names, host) + 1}";

    /// <summary>The words that run a command on a host. The mount is that command's alone.</summary>
    public string[] On(string host) =>
        ["ip", "netns", "exec", $"{_prefix}-{host}", "sh", "-c", "mount --bind \"$0\" /etc/hosts && exec \"$@\"", _scratch.PathOf("hosts")];

    public HcfProcess Start(string host, string[] arguments, string? folder = null) =>
        HcfProcess.StartCommand([.. On(host), .. HcfProcess.Program(), .. arguments], folder);

    /// <summary>Its packets vanish, and nothing tells either side.</summary>
    public void Cut(string host) => Assert.True(Ip($"-n {Switch} link set {host} nomaster"));

    public void Heal(string host) => Assert.True(Ip($"-n {Switch} link set {host} master hub"));

    public void Dispose()
    {
        _made.ForEach(space => Ip($"netns delete {space}"));
        _scratch.Dispose();
    }

    private static bool Ip(string arguments) => Succeeds(["ip", .. arguments.Split(' ')]);

    private bool TryBuild()
    {
        _scratch.Write("hosts", string.Concat(_names.Select(host => $"{AddressOf(host)} {host}\n").Prepend("127.0.0.1 localhost\n")));
        return TryAdd(Switch) && Ip($"-n {Switch} link add hub up type bridge") && _names.All(host =>
        {
            string space = $"{_prefix}-{host}";
            return TryAdd(space)
                && Ip($"-n {Switch} link add {host} up master hub type veth peer name eth0 netns {space}")
                && Ip($"-n {space} address add {AddressOf(host)}/24 dev eth0")
                && Ip($"-n {space} link set eth0 up")
                && Ip($"-n {space} link set lo up")
                && Succeeds([.. On(host), "true"]);
        });
    }

    private bool TryAdd(string space)
    {
        bool made = Ip($"netns add {space}");
        _made.AddRange(made ? [space] : []);
        return made;
    }
}
