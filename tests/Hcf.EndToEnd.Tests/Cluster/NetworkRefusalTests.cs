using System.Net;
using System.Net.Sockets;

namespace Hcf.EndToEnd.Tests;

public sealed class NetworkRefusalTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Theory]
    [InlineData("--listen 7400", "HOST:PORT")]
    [InlineData("--tls certs", "Add --listen")]
    [InlineData("--listen 127.0.0.1:0 --tls nowhere", "does not exist")]
    [InlineData("--config nowhere.conf", "nowhere.conf")]
    public void A_bad_network_option_is_refused_before_a_folder_is_made(string options, string mention)
    {
        _lab.Study.Run("run", options.Split(' ')).WasRefused(mention);

        Assert.False(Directory.Exists(_lab.Study.Scratch.PathOf("run")));
    }

    [Fact]
    public void A_port_in_use_is_named()
    {
        using TcpListener other = new(IPEndPoint.Parse(_lab.Address));
        other.Start();

        HcfProcess.Run(_lab.RunCommand("run")).WasRefused(_lab.Address, "in use");
        HcfProcess.Run("worker", "--join", Loopback.FreeAddress(), "--listen", _lab.Address).WasRefused(_lab.Address, "in use");
        Assert.False(Directory.Exists(_lab.Study.Scratch.PathOf("run")));
    }

    [SkippableFact]
    public void Beyond_loopback_both_commands_need_TLS_or_insecure()
    {
        using var hosts = Hosts.Make("alone");
        string own = $"{hosts.AddressOf("alone")}:7400";

        Assert.All(
            [_lab.Study.Command("run", "--listen", "0.0.0.0:7400"), _lab.Study.Command("run", "--listen", own), ["worker", "--join", own]],
            command => _lab.Keep(hosts.Start("alone", command)).WaitForExit().WasRefused("--tls", "--insecure"));
    }

    [SkippableFact]
    public void A_worker_at_a_wrong_address_says_so_once_and_waits()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no such signals.");
        HcfProcess worker = _lab.Worker("--config", _lab.Study.Scratch.Write("eager.conf", "hcf.nodes.retry = 1ms"));
        worker.WaitForError($"Nothing listens at {_lab.Address}");
        using (TcpListener web = new(IPEndPoint.Parse(_lab.Address)))
        {
            web.Start();
            for (int call = 0; call < 20; call++)
            {
                worker.WaitUntil(web.Pending);
                using Socket caller = web.AcceptSocket();
                caller.Receive(new byte[4]);
                caller.Send("HTTP"u8);
            }
        }

        worker.Signal("TERM");

        Assert.Equal(0, worker.WaitForExit().ExitCode);
        Assert.Equal((1, 1), (worker.Said("Nothing listens"), worker.Said("is not hcf")));
        Assert.InRange(worker.Said("\n"), 3, 4);
    }
}
